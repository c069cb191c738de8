/* Replays a tape of calls on each instruction set that this CPU has, without Python, and prints a
 * CRC-32 of each result. tape.py writes the tape, and makes the same calls through the package. */
#include <stdio.h>
#include <stdlib.h>
#if defined(IN_A_THREAD)
#include <pthread.h>
#endif

#include "frame/isa.h"

#if defined(__MINGW32__)
/* The baseline build calls the C library's, which must round once. MinGW's does not. */
__attribute__((target("fma"))) double fma(double a, double b, double c) {
    return __builtin_fma(a, b, c);
}
#endif

#define MOST_ARGUMENTS 16
#define NAME_BYTES 48

typedef struct {
    const rv_export *export;
    rv_value arguments[MOST_ARGUMENTS];
    /* The size of each argument that is an array. */
    size_t bytes[MOST_ARGUMENTS];
    /* The values in one variate. */
    size_t width;
    rv_prepared law;
} call;

/* What a Python function returned, by ascending argument. */
typedef struct {
    rv_function function;
    uint64_t *arguments, *images;
    size_t count;
} answers;

static FILE *tape;
static const rv_isa *isa;
static call *calls;
/* The tape's header. */
static uint64_t *engine_state, *pcg_state;
static double *below, *above;
static size_t singles, filled, levels, call_count;

static void stop(const char *message, const char *subject) {
    fprintf(stderr, "%s: %s\n", message, subject);
    exit(1);
}

/* Zeros, aligned to a cache line, which last as long as the program. */
static void *allocate(size_t bytes) {
    char *room = calloc(bytes + 64, 1);
    if (!room)
        stop("out of memory", isa->name);
    return room + (0 - (uintptr_t)room) % 64;
}

static void read_bytes(void *place, size_t bytes) {
    if (fread(place, 1, bytes, tape) != bytes)
        stop("the tape ends early", isa->name);
}

static rv_value read_value(void) {
    rv_value value;
    read_bytes(&value, sizeof value);
    return value;
}

static void *read_array(size_t *bytes) {
    *bytes = read_value().word;
    void *array = allocate(*bytes);
    read_bytes(array, *bytes);
    return array;
}

static uint32_t crc(uint32_t sum, const void *data, size_t bytes) {
    static uint32_t table[256];
    for (uint32_t i = table[255] ? 256 : 0; i < 256; i++) {
        table[i] = i;
        for (int bit = 0; bit < 8; bit++)
            table[i] = table[i] >> 1 ^ (table[i] & 1 ? 0xedb88320u : 0);
    }
    sum = ~sum;
    for (size_t i = 0; i < bytes; i++)
        sum = table[(sum ^ ((const unsigned char *)data)[i]) & 255] ^ sum >> 8;
    return ~sum;
}

/* The source's next word is summed too, so that reading too many or too few shows. */
static void report(size_t index, const char *name, const char *use, uint32_t sum,
                   rv_source *source) {
    uint64_t next = isa->word(source);
    printf("%s %u %s %s ", isa->name, (unsigned)index, name, use);
    if (source->failed)
        puts("refused");
    else
        printf("%08x\n", (unsigned)crc(sum, &next, sizeof next));
}

static const rv_export *find(const char *name) {
    const rv_export *const *export = isa->exports;
    while (*export && strcmp((*export)->name, name))
        export++;
    if (!*export)
        stop("no such export", name);
    return *export;
}

static void carry_on(rv_source *source) { (void)source; }

static rv_source seeded(bool antithetic) {
    rv_source source = {.work_left = RV_POLL_WORK, .poll = carry_on};
    rv_value arguments[] = {{.pointer = engine_state}, {.integer = antithetic}};
    find("load_engine")->routine(&source, arguments);
    return source;
}

static int compare_words(const void *a, const void *b) {
    uint64_t x = *(const uint64_t *)a, y = *(const uint64_t *)b;
    return (x > y) - (x < y);
}

static void look_up(const rv_function *function, rv_source *source, rv_value *values, size_t n) {
    const answers *known = function->owner;
    for (size_t i = 0; i < n && !source->failed; i++) {
        const uint64_t *found =
            bsearch(&values[i].word, known->arguments, known->count, 8, compare_words);
        if (found)
            values[i].word = known->images[found - known->arguments];
        else
            source->failed = true;
    }
}

static rv_function *read_function(void) {
    answers *known = allocate(sizeof *known);
    size_t bytes;
    known->function = (rv_function){look_up, known};
    known->arguments = read_array(&bytes);
    known->images = read_array(&bytes);
    known->count = bytes / 8;
    return &known->function;
}

static rv_prepared **read_laws(void) {
    size_t count = read_value().word;
    rv_prepared **laws = allocate(count * sizeof *laws);
    for (size_t i = 0; i < count; i++)
        laws[i] = &calls[read_value().word].law;
    return laws;
}

static void read_call(call *c) {
    char name[NAME_BYTES];
    read_bytes(name, sizeof name);
    c->export = find(name);
    const char *letters = c->export->signature;
    /* A bit for each number that is an array, with an entry for each row. */
    const uint64_t columns = read_value().word;
    for (int i = 0, numbers = 0; letters[i] != '>'; i++)
        if (letters[i] == 'v')
            c->arguments[i].word = columns;
        else if (strchr("di", letters[i]) && !(columns >> numbers++ & 1))
            c->arguments[i] = read_value();
        else if (letters[i] == 'k')
            c->arguments[i].pointer = read_laws()[0];
        else if (letters[i] == 'K')
            c->arguments[i].pointer = read_laws();
        else if (letters[i] == 'f')
            c->arguments[i].pointer = read_function();
        else
            c->arguments[i].pointer = read_array(&c->bytes[i]);
    if (c->export->kernel) {
        rv_prepare(c->export->kernel->prepare, &c->law, c->arguments);
        c->law.low = read_value().real;
        c->law.high = read_value().real;
        c->width = read_value().word;
        if (read_value().word)
            c->law.traits |= RV_ATOMS;
    }
}

static void run_routine(size_t index) {
    call *c = calls + index;
    rv_source source = seeded(false);
    rv_value result = c->export->routine(&source, c->arguments);
    uint32_t sum = crc(0, &result, sizeof result);
    for (int i = 0; i < MOST_ARGUMENTS; i++)
        sum = crc(sum, c->arguments[i].pointer, c->bytes[i]);
    report(index, c->export->name, "routine", sum, &source);
}

/* With array parameters: the call's own, or in turn those of each call so far of its kernel. */
static void run_varying(size_t index, bool mixed) {
    const rv_export *export = calls[index].export;
    rv_value rows[RV_MAX_PARAMETERS][RV_BLOCK], out[RV_BLOCK];
    const rv_value *columns[RV_MAX_PARAMETERS];
    for (size_t i = 0, from = index; i < RV_BLOCK; i++) {
        for (int j = 0; j < RV_MAX_PARAMETERS; j++) {
            rows[j][i] = calls[from].arguments[j];
            columns[j] = rows[j];
        }
        do
            from = !mixed || !from ? index : from - 1;
        while (calls[from].export != export);
    }
    rv_source source = seeded(false);
    uint32_t sum = 0;
    for (size_t n = RV_BLOCK; n; n = n * 2 / 3) {
        export->kernel->vary(&source, columns, out, n);
        sum = crc(sum, out, n * sizeof *out);
    }
    report(index, export->name, mixed ? "mixed-arrays" : "arrays", sum, &source);
}

static void run_kernel(size_t index) {
    const call *c = calls + index;
    const rv_prepared *law = &c->law;
    const size_t bytes = filled * c->width * sizeof(rv_value);
    rv_value *out = malloc(bytes + levels * sizeof *out);
    if (!out)
        stop("out of memory", c->export->name);
    rv_source source = seeded(false);
    law->fill(law, &source, out, filled);
    report(index, c->export->name, "fill", crc(0, out, bytes), &source);
    if (c->width == 1 && law->draw) {
        source = seeded(false);
        for (size_t i = 0; i < singles && !source.failed; i++)
            out[i] = law->draw(law, &source);
        report(index, c->export->name, "singles", crc(0, out, singles * sizeof *out), &source);
    }
    if (law->invert) {
        source = seeded(false);
        law->invert(law, &source, below, above, out, levels);
        report(index, c->export->name, "invert", crc(0, out, levels * sizeof *out), &source);
    }
    if (c->export->kernel->vary) {
        run_varying(index, false);
        run_varying(index, true);
    }
    free(out);
}

/* Single draws with fresh parameters, of which some are refused. */
static void run_method(const rv_call *method) {
    rv_source source = seeded(false);
    uint32_t sum = 0;
    for (int i = 0; i < 20000; i++) {
        rv_value row[RV_MAX_PARAMETERS];
        for (int j = 0; method->signature[j] != '>'; j++) {
            const uint64_t word = isa->word(&source);
            if (method->signature[j] == 'i')
                row[j].integer = (int64_t)(word >> (46 + word % 16));
            else
                row[j].real = (double)((word >> 40) + 1) / (double)(1 << (12 + word % 18));
        }
        const rv_value x = method->draw(&source, row);
        if (!source.failed)
            sum = crc(sum, &x, sizeof x);
        source.failed = false;
    }
    report(0, method->name, "fresh", sum, &source);
}

static uint64_t no_word(void *state) {
    (void)state;
    return 0;
}

/* What an instruction set has besides its exports. */
static void run_entry_points(void) {
    uint64_t words[RV_BLOCK];
    rv_source source = seeded(false);
    source.foreign_next = no_word;
    source.pcg64 = pcg_state;
    isa->words(&source, words, RV_BLOCK);
    report(0, "words", "pcg64", crc(0, words, sizeof words), &source);
    source = seeded(true);
    isa->words(&source, words, RV_BLOCK);
    report(0, "words", "antithetic", crc(0, words, sizeof words), &source);

    rv_value values[RV_BLOCK];
    float narrow[RV_BLOCK];
    uint32_t sum = 0;
    memcpy(values, words, sizeof values);
    for (int bytes = 1; bytes <= 4; bytes *= 2) {
        isa->narrow_integers(values, narrow, RV_BLOCK, bytes);
        sum = crc(sum, narrow, RV_BLOCK * (size_t)bytes);
    }
    for (size_t i = 0; i < RV_BLOCK; i++)
        values[i].real = (double)values[i].integer / 0x1p63;
    isa->narrow_reals(values, narrow, RV_BLOCK, -0.5f, 0.75f);
    report(0, "words", "narrowed", crc(sum, narrow, sizeof narrow), &source);
}

static void read_header(void) {
    size_t bytes;
    engine_state = read_array(&bytes);
    pcg_state = read_array(&bytes);
    below = read_array(&bytes);
    above = read_array(&bytes);
    levels = bytes / sizeof *above;
    singles = read_value().word;
    filled = read_value().word;
    call_count = read_value().word;
}

static void *replay(void *nothing) {
    const rv_isa *isas[RV_MAX_ISAS];
    for (int i = 0, usable = rv_usable_isas(isas); i < usable; i++) {
        isa = isas[i];
        rewind(tape);
        read_header();
        run_entry_points();
        for (const rv_call *const *method = isa->calls; *method; method++)
            run_method(*method);
        calls = allocate(call_count * sizeof *calls);
        for (size_t index = 0; index < call_count; index++) {
            read_call(calls + index);
            if (read_value().word)
                (calls[index].export->kernel ? run_kernel : run_routine)(index);
        }
    }
    return nothing;
}

int main(int count, char **words) {
    if (count != 2 || !(tape = fopen(words[1], "rb")))
        stop("usage", "replay TAPE");
#if defined(IN_A_THREAD)
    /* Its stack has the default size, which under musl is 128 KiB. */
    pthread_t thread;
    return pthread_create(&thread, NULL, replay, NULL) || pthread_join(thread, NULL);
#else
    return replay(NULL) != NULL;
#endif
}
