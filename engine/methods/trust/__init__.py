"""Methods that limit the step to where the quadratic model has proved reliable."""

from .levenberg_marquardt import LEVENBERG_MARQUARDT
from .region import TRUST_REGION

METHODS = (TRUST_REGION, LEVENBERG_MARQUARDT)
