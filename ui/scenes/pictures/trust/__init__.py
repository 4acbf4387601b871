"""Pictures of the methods that limit the step to where the quadratic model has proved reliable."""

from .levenberg_marquardt import LEVENBERG_MARQUARDT
from .region import TRUST_REGION

PICTURES = {"trust-region": TRUST_REGION, "levenberg-marquardt": LEVENBERG_MARQUARDT}
