/* The processor time that painting may take. It builds up while the display stands, so that a lone
 * change or a burst is sent at once; under sustained output it runs out. */
#ifndef SRC_PANEL_CPU_BUDGET_H
#define SRC_PANEL_CPU_BUDGET_H

#include <stdbool.h>
#include <stdint.h>

/* Zero is a full one. */
struct cpu_budget {
	uint64_t spent_ns;
	uint64_t updated_ns;
};

/* Adds what `now_ns` has earned, and takes off `cpu_ns`. */
void cpu_budget_update(struct cpu_budget *cpu_budget, uint64_t now_ns, uint64_t cpu_ns);
bool cpu_budget_is_spent(const struct cpu_budget *cpu_budget);

/* The earliest time for the frame after one that began at `began_ns`. */
uint64_t cpu_budget_next_frame_ns(const struct cpu_budget *cpu_budget, uint64_t began_ns);

#endif
