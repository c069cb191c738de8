/* Words as bytes, the lowest first. */
#include "frame/kernel.h"

/* (out, length) */
static rv_value bytes(rv_source *source, const rv_value *p) {
    unsigned char *out = p[0].pointer;
    uint64_t words[RV_BLOCK];
    for (size_t done = 0; done < p[1].word && !source->failed; done += sizeof words) {
        size_t length = rv_fewer(sizeof words, p[1].word - done);
        rv_words(source, words, (length + 7) / 8);
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
        for (size_t i = 0; i < (length + 7) / 8; i++)
            words[i] = __builtin_bswap64(words[i]);
#endif
        memcpy(out + done, words, length);
    }
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(bytes, "pi>i", bytes);
