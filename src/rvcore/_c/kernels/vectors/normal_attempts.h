/* Vectors by rejection, where an attempt is a fixed number of standard normals. No more attempts
 * are made than vectors are missing, so a fill splits anywhere.
 *
 *     RV_INLINE size_t name_tile(const name_constants *c, const double *z, double *work,
 *                                rv_value *out, size_t lanes)
 *
 * makes `lanes` attempts side by side, and returns how many vectors it wrote. Normal k of attempt i
 * is z[k * lanes + i], and `work` has room for dim * lanes. The constants hold `dim`, and `width`,
 * the normals in an attempt. */
#ifndef RV_NORMAL_ATTEMPTS_H
#define RV_NORMAL_ATTEMPTS_H

#include "frame/room.h"
#include "kernels/vectors/normals.h"

#define RV_TILE 32

/* A standard exponential, from two of the normals. */
RV_INLINE double rv_exponential_of_normals(double a, double b) { return fma(a, a, b * b) / 2; }

/* Writes the lanes that are kept as consecutive vectors. One that is not is overwritten later. */
RV_INLINE size_t rv_keep_lanes(const double *RV_RESTRICT x, const uint64_t *RV_RESTRICT kept,
                               size_t dim, rv_value *RV_RESTRICT out, size_t lanes) {
    size_t places[RV_TILE], count = 0;
    for (size_t i = 0; i < lanes; i++)
        places[i] = count * dim, count += kept[i];
    for (size_t j = 0; j < dim; j++)
        for (size_t i = 0; i < lanes; i++)
            out[places[i] + j].real = x[j * lanes + i];
    return count;
}

#define RV_NORMAL_ATTEMPTS(name)                                                                   \
    static void name##_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {  \
        const name##_constants c = *RV_CONSTANTS(name, law);                                       \
        const size_t most = rv_fewer(n, (RV_CACHED / RV_TILE / c.width + 1) * RV_TILE);            \
        const size_t lanes = n < RV_TILE ? 1 : RV_TILE;                                            \
        rv_room room;                                                                              \
        if (!rv_take_room(&room, source, (most + lanes) * c.width + lanes * c.dim))                \
            return;                                                                                \
        double *z = &room.values[most * c.width].real, *work = z + lanes * c.width;                \
        for (size_t done = 0; done < n && !source->failed;) {                                      \
            size_t left = rv_fewer(most, n - done);                                                \
            const rv_value *next = room.values;                                                    \
            rv_fill_normals(source, false, room.values, left * c.width);                           \
            rv_account(source, left * c.width * c.dim / 16);                                       \
            if (source->failed)                                                                    \
                break;                                                                             \
            for (; left >= RV_TILE; left -= RV_TILE, next += RV_TILE * c.width) {                  \
                for (size_t k = 0; k < c.width; k++)                                               \
                    for (size_t i = 0; i < RV_TILE; i++)                                           \
                        z[k * RV_TILE + i] = next[i * c.width + k].real;                           \
                done += name##_tile(&c, z, work, out + done * c.dim, RV_TILE);                     \
            }                                                                                      \
            for (; left; left--, next += c.width)                                                  \
                done += name##_tile(&c, &next->real, work, out + done * c.dim, 1);                 \
        }                                                                                          \
        rv_free_room(&room);                                                                       \
    }                                                                                              \
    RV_FILLED_VECTORS(name)

#endif
