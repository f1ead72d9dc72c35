"""Runs auditwheel, but has it take in the libraries that a bare machine lacks too."""

import sys

from auditwheel import policy
from auditwheel.main import main

# manylinux counts on a desktop's libraries, which cairo needs and a cluster or a container has not.
DESKTOP = ("libX", "libexpat", "libglib", "libgobject", "libICE", "libSM")


def without_desktop(policies: policy.WheelPolicies, *arguments: object, **named: object) -> None:
    read_policies(policies, *arguments, **named)
    for each in policies:
        kept = frozenset(name for name in each.whitelist if not name.startswith(DESKTOP))
        object.__setattr__(each, "whitelist", kept)


read_policies = policy.WheelPolicies.__init__
policy.WheelPolicies.__init__ = without_desktop
sys.exit(main())
