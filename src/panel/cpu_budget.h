/* The processor time that painting may take. It builds up while the display stands, so that a lone
 * change or a burst is sent at once; under a flood it runs out, and the painter then rests after
 * each frame, for no longer than the dots take to respond. */
#ifndef SRC_PANEL_CPU_BUDGET_H
#define SRC_PANEL_CPU_BUDGET_H

#include <stdbool.h>
#include <stdint.h>

/* Set the first member and zero the rest, for a full budget. */
struct cpu_budget {
	uint64_t response_ns; /* of the module's dots, or 0 if that is not known */
	uint64_t spent_ns;
	uint64_t frame_began_ns; /* These two are of the last frame. */
	uint64_t frame_cost_ns;
	uint64_t typing_until_ns;
};

/* The first adds what has been earned since the last frame, and the second takes off `cpu_ns`. */
void cpu_budget_begin_frame(struct cpu_budget *cpu_budget, uint64_t now_ns);
void cpu_budget_end_frame(struct cpu_budget *cpu_budget, uint64_t cpu_ns);

/* Shortens the rests for a moment, so that the key's echo does not wait for slow dots. */
void cpu_budget_note_key(struct cpu_budget *cpu_budget, uint64_t now_ns);

bool cpu_budget_is_spent(const struct cpu_budget *cpu_budget);

/* The least time from the start of the last frame to that of the next, and when that is over. */
uint64_t cpu_budget_rest_ns(const struct cpu_budget *cpu_budget);
uint64_t cpu_budget_next_frame_ns(const struct cpu_budget *cpu_budget);

#endif
