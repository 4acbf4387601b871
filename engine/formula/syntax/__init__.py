"""Stage 3: each expression is scanned into tokens, and parsed into a tree by grammar.lark."""
