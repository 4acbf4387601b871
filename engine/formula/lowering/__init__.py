"""Stage 4: the trees are written onto a tape of single operations, with vectors and sums written out."""
