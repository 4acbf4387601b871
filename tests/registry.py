"""For tests over the whole registry: a problem in the form that a method needs."""

from functools import cache

import engine

objective = cache(engine.Objective)  # so that a formula is read and differentiated once, not for each method
UNCONSTRAINED = {name: method for name, method in engine.METHODS.items() if not method.needs_constraints}


def constraints_for(method, variables=("x", "y")):
    """The option `subject_to`, with a curved constraint if the method takes one. Empty for a method that takes none."""
    if not method.needs_constraints:
        return {}
    first, last = variables[0], variables[-1]
    curved = "" if method.why_not else f" + {last}^2/20"
    return {"subject_to": f"{first} + 2{last} >= 3.3; {first}{curved} <= 4.5"}


def suited(method, function):
    """The function and its constraints. A method for quadratics gets one in the same variables, of the same sense."""
    if not method.needs_constraints:
        return function, {}
    variables = objective(function).variables
    constraints = constraints_for(method, variables)
    if method.name == "active-set":
        bowl = " + ".join(f"{i + 2}({name} + {i})^2/3" for i, name in enumerate(variables))
        function = f"777 - ({bowl})" if function.startswith("777 ") else bowl
    return function, constraints
