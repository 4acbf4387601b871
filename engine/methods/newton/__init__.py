"""Methods that take their direction from the quadratic model of f."""
