EXTRA_DIST += tests/static/check

# These install what they need, so they may ask for root.
PHONY_TARGETS += check-static check-static-arm
check-static:
	+$(srcdir)/scripts/check-static x86-64
check-static-arm:
	+$(srcdir)/scripts/check-static arm64 armv6
