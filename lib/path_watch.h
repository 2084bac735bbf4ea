/* Waiting, through inotify, for a path to appear. */
#ifndef LIB_PATH_WATCH_H
#define LIB_PATH_WATCH_H

/* Has `inotify_fd` report whatever could make `path` appear, or become usable: it watches the
 * deepest of its folders that exists. Call it again after each event. */
void path_watch_folder(int inotify_fd, const char *path);

/* Throws away the events that are waiting on a non-blocking descriptor. */
void discard_events(int fd);

#endif
