/* Scratch memory for a kernel. */
#ifndef RV_ROOM_H
#define RV_ROOM_H

#include <stdlib.h>

#include "frame/kernel.h"

/* Room for a block, which is on the stack only when small: composites nest. */
typedef struct {
    rv_value *values;
    rv_value small[RV_BLOCK / 4];
} rv_room;

RV_INLINE bool rv_take_room(rv_room *room, rv_source *source, size_t n) {
    room->values = n <= RV_LENGTH(room->small) ? room->small : malloc(n * sizeof(rv_value));
    if (!room->values)
        rv_refuse(source, "there is no memory for {:.0f} more values", (double)n, 0, 0);
    return room->values != NULL;
}

RV_INLINE void rv_free_room(rv_room *room) {
    if (room->values != room->small)
        free(room->values);
}

#endif
