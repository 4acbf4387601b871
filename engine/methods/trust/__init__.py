"""Methods that limit the step to where the quadratic model has proved reliable."""
