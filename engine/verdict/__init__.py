"""Why a run ended. A method only stops; whether it stopped at a minimum is checked here.

examination.py lists the checks in their order, and tolerances.py has what they compare with. They evaluate f and its
derivatives for themselves, outside the method's counts.
"""
