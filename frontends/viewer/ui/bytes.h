/* Bytes of RAM as things to point at, on the glass and in the inspector alike. */
#ifndef VIEWER_BYTES_H
#define VIEWER_BYTES_H

#include "viewer/model/captions.h"
#include "viewer/ui/widgets.h"

bool same_byte(const lcdsim_location *a, const lcdsim_location *b);
/* Tells its address, its value and what wrote it, if the pointer is in `area`. */
void claim_byte(scene *ui, box area, const lcdsim_location *location);
/* Whether it is pointed at, here or in another part. */
bool byte_is_marked(const scene *ui, const lcdsim_location *location);
void draw_mark(scene *ui, box area);

#endif
