/* Waits in a first-come, first-served queue. gaps[i] runs from arrival i to arrival i + 1. */
#include "kernels/parts/terms.h"

/* No sum of as many such times as fit in memory overflows. */
#define LONGEST_TIME 1e290
#define FEW_SERVERS 8
#define HALVINGS 3

/* Draws n times, and pads the block with zeros up to `padded`. */
static bool draw_times(const rv_terms *laws, size_t j, rv_source *source, rv_value *out, size_t n,
                       size_t padded) {
    static const char *const complaints[] = {
        "interarrival must give times from 0 to 1e290, but gave {}",
        "service must give times from 0 to 1e290, but gave {}"};
    if (!rv_fill_term(laws, j, source, out, n))
        return false;
    uint64_t outside = 0;
    for (size_t i = 0; i < n; i++)
        outside |= out[i].word | (rv_to_bits(LONGEST_TIME) - out[i].word);
    for (size_t i = 0; outside >> 63 && i < n; i++)
        if (!(out[i].real >= 0 && out[i].real <= LONGEST_TIME)) {
            rv_refuse(source, complaints[j], out[i].real, 0, 0);
            return false;
        }
    memset(out + n, 0, (padded - n) * sizeof *out);
    return true;
}

RV_INLINE double larger(double a, double b) { return a > b ? a : b; }

/* Lindley, "The theory of queues with a single server", Proc. Camb. Phil. Soc. 48 (1952).
 * A customer maps the wait w to max(w + shift, least). Two such maps make one of the same form,
 * so vector loops merge neighbours, and only every eighth wait depends on the one before.
 * Writes n waits, for n a multiple of eight, and returns the next. */
static double one_server(double wait, const rv_value *gaps, const rv_value *services,
                         double *RV_RESTRICT out, size_t n) {
    _Alignas(64) double shift[HALVINGS + 1][RV_BLOCK], least[HALVINGS + 1][RV_BLOCK];
    _Alignas(64) double waits[HALVINGS + 1][RV_BLOCK];
    for (size_t i = 0; i < n; i++)
        shift[0][i] = services[i].real - gaps[i].real;
    RV_UNROLL
    for (int k = 0; k < HALVINGS; k++)
        for (size_t i = 0; i < n >> (k + 1); i++) {
            double second = shift[k][2 * i + 1];
            shift[k + 1][i] = shift[k][2 * i] + second;
            least[k + 1][i] =
                k ? larger(least[k][2 * i] + second, least[k][2 * i + 1]) : larger(second, 0);
        }
    for (size_t i = 0; i < n >> HALVINGS; i++) {
        waits[HALVINGS][i] = wait;
        wait = larger(wait + shift[HALVINGS][i], least[HALVINGS][i]);
    }
    RV_UNROLL
    for (int k = HALVINGS - 1; k >= 0; k--) {
        double *finer = k ? waits[k] : out;
        for (size_t i = 0; i < n >> (k + 1); i++) {
            finer[2 * i] = waits[k + 1][i];
            finer[2 * i + 1] = larger(waits[k + 1][i] + shift[k][2 * i], k ? least[k][2 * i] : 0);
        }
    }
    return wait;
}

/* Kiefer and Wolfowitz, "On the theory of queues with many servers", Trans. AMS 78 (1955).
 * `work` is what each server has left to do, in ascending order. */
static void few_servers(double *RV_RESTRICT work, size_t servers, const rv_value *gaps,
                        const rv_value *services, double *RV_RESTRICT out, size_t n) {
    for (size_t i = 0; i < n; i++) {
        out[i] = larger(work[0], 0);
        double carried = out[i] + services[i].real;
        for (size_t j = 1; j < servers; j++) {
            double next = work[j];
            work[j - 1] = rv_at_most(next, carried) - gaps[i].real;
            carried = larger(next, carried);
        }
        work[servers - 1] = carried - gaps[i].real;
    }
}

/* The same recursion in O(log servers): a heap of the times at which the used servers fall free.
 * The clock is often set back to zero, so that it does not take the digits of the waits. */
typedef struct {
    double *free_at, now, latest;
    size_t servers, used, since_reset;
} pool;

RV_INLINE void add_server(pool *q, double time) {
    size_t i = q->used++;
    for (; i && q->free_at[(i - 1) / 2] > time; i = (i - 1) / 2)
        q->free_at[i] = q->free_at[(i - 1) / 2];
    q->free_at[i] = time;
}

RV_INLINE void replace_earliest(pool *q, double time) {
    size_t i = 0;
    for (size_t child = 1; child < q->used; i = child, child = 2 * i + 1) {
        child += q->free_at[rv_fewer(child + 1, q->used - 1)] < q->free_at[child];
        if (q->free_at[child] >= time)
            break;
        q->free_at[i] = q->free_at[child];
    }
    q->free_at[i] = time;
}

static pool many_servers(pool q, const rv_value *gaps, const rv_value *services, double *out,
                         size_t n) {
    for (size_t i = 0; i < n; i++) {
        bool reuse = q.used == q.servers || (q.used && q.free_at[0] <= q.now);
        double begin = reuse ? larger(q.free_at[0], q.now) : q.now, end = begin + services[i].real;
        out[i] = begin - q.now;
        if (reuse)
            replace_earliest(&q, end);
        else
            add_server(&q, end);
        q.latest = larger(q.latest, end);
        q.now += gaps[i].real;
        if (q.now >= q.latest)
            q = (pool){.free_at = q.free_at, .servers = q.servers};
    }
    if ((q.since_reset += n) >= q.used) {
        for (size_t j = 0; j < q.used; j++)
            q.free_at[j] -= q.now;
        q.latest -= q.now;
        q.now = 0;
        q.since_reset = 0;
    }
    return q;
}

/* (the two laws as terms, servers, room for a double each, wait, sojourn, paths, customers) */
static rv_value queue_paths(rv_source *source, const rv_value *p) {
    const rv_terms laws = rv_terms_of(p);
    const size_t servers = p[3].word, customers = p[8].word;
    double *wait = p[5].pointer, *sojourn = p[6].pointer;
    _Alignas(64) rv_value gaps[RV_BLOCK], services[RV_BLOCK];
    _Alignas(64) double block[RV_BLOCK];
    for (size_t path = 0; path < p[7].word; path++) {
        double work[FEW_SERVERS] = {0};
        pool many = {.free_at = p[4].pointer, .servers = servers};
        for (size_t done = 0; done < customers; done += RV_BLOCK) {
            size_t n = rv_fewer(RV_BLOCK, customers - done);
            size_t padded = (((n - 1) >> HALVINGS) + 1) << HALVINGS;
            if (!draw_times(&laws, 0, source, gaps, n, padded) ||
                !draw_times(&laws, 1, source, services, n, padded))
                return (rv_value){0};
            if (servers == 1)
                work[0] = one_server(work[0], gaps, services, block, padded);
            else if (servers <= FEW_SERVERS)
                few_servers(work, servers, gaps, services, block, n);
            else
                many = many_servers(many, gaps, services, block, n);
            RV_INDEPENDENT
            for (size_t i = 0; i < n; i++) {
                wait[i] = block[i];
                sojourn[i] = block[i] + services[i].real;
            }
            wait += n;
            sojourn += n;
            rv_account(source, n);
        }
    }
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(queue_paths, "KIiiDDDii>i", queue_paths);
