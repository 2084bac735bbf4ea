/* libFuzzer's entry. The environment's FUZZ_TARGET chooses what it is run on. */
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t len)
{
	static fuzz_target *target;

	if (!target && getenv("FUZZ_TARGET"))
		target = fuzz_find(getenv("FUZZ_TARGET"));
	MUST(target);
	target(data, len);
	return 0;
}
