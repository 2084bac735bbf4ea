/* The text of the maps in this folder, which the build turns into built_in_maps.c. */
#ifndef KEYMAPS_BUILT_IN_MAPS_H
#define KEYMAPS_BUILT_IN_MAPS_H

extern const char keymap_keys[];
extern const char keymap_menu[];
extern const char keymap_pan[];

#endif
