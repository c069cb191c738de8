/* SHA-256 of a short message, from FIPS 180-4, "Secure Hash Standard" (2015). Python's own cannot
 * be called without the GIL. */
#ifndef RV_SHA256_H
#define RV_SHA256_H

#include "portable.h"

RV_INLINE uint32_t rv_turn(uint32_t x, int right) { return x >> right | x << (32 - right); }

static void rv_sha256_block(uint32_t *hash, const uint8_t *bytes) {
    /* The first 32 bits of the fractions of the first primes' cube roots. */
    static const uint32_t roots[64] = {
        0x428a2f98, 0x71374491, 0xb5c0fbcf, 0xe9b5dba5, 0x3956c25b, 0x59f111f1, 0x923f82a4,
        0xab1c5ed5, 0xd807aa98, 0x12835b01, 0x243185be, 0x550c7dc3, 0x72be5d74, 0x80deb1fe,
        0x9bdc06a7, 0xc19bf174, 0xe49b69c1, 0xefbe4786, 0x0fc19dc6, 0x240ca1cc, 0x2de92c6f,
        0x4a7484aa, 0x5cb0a9dc, 0x76f988da, 0x983e5152, 0xa831c66d, 0xb00327c8, 0xbf597fc7,
        0xc6e00bf3, 0xd5a79147, 0x06ca6351, 0x14292967, 0x27b70a85, 0x2e1b2138, 0x4d2c6dfc,
        0x53380d13, 0x650a7354, 0x766a0abb, 0x81c2c92e, 0x92722c85, 0xa2bfe8a1, 0xa81a664b,
        0xc24b8b70, 0xc76c51a3, 0xd192e819, 0xd6990624, 0xf40e3585, 0x106aa070, 0x19a4c116,
        0x1e376c08, 0x2748774c, 0x34b0bcb5, 0x391c0cb3, 0x4ed8aa4a, 0x5b9cca4f, 0x682e6ff3,
        0x748f82ee, 0x78a5636f, 0x84c87814, 0x8cc70208, 0x90befffa, 0xa4506ceb, 0xbef9a3f7,
        0xc67178f2};
    uint32_t w[64], v[8];
    for (int i = 0; i < 16; i++, bytes += 4)
        w[i] = (uint32_t)bytes[0] << 24 | (uint32_t)(bytes[1] << 16 | bytes[2] << 8 | bytes[3]);
    for (int i = 16; i < 64; i++) {
        const uint32_t far = w[i - 15], near = w[i - 2];
        w[i] = w[i - 16] + (rv_turn(far, 7) ^ rv_turn(far, 18) ^ far >> 3) + w[i - 7] +
               (rv_turn(near, 17) ^ rv_turn(near, 19) ^ near >> 10);
    }
    memcpy(v, hash, sizeof v);
    RV_UNROLL
    for (int i = 0; i < 64; i++) {
        const uint32_t a = v[0], e = v[4];
        const uint32_t sum = v[7] + (rv_turn(e, 6) ^ rv_turn(e, 11) ^ rv_turn(e, 25)) +
                             ((e & v[5]) ^ (~e & v[6])) + roots[i] + w[i];
        const uint32_t majority = (a & v[1]) ^ (a & v[2]) ^ (v[1] & v[2]);
        v[7] = v[6], v[6] = v[5], v[5] = e, v[4] = v[3] + sum;
        v[3] = v[2], v[2] = v[1], v[1] = a;
        v[0] = sum + (rv_turn(a, 2) ^ rv_turn(a, 13) ^ rv_turn(a, 22)) + majority;
    }
    for (int j = 0; j < 8; j++)
        hash[j] += v[j];
}

/* `message` has 128 bytes, of which all after `length` are zeros, and at least nine. The digest's
 * first 24 bytes are stored as little-endian words. */
RV_INLINE void rv_sha256(uint8_t *message, size_t length, uint64_t *digest) {
    /* Likewise, of their square roots. */
    uint32_t hash[8] = {0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a,
                        0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19};
    const size_t padded = length < 56 ? 64 : 128;
    message[length] = 0x80;
    message[padded - 2] = (uint8_t)(length >> 5), message[padded - 1] = (uint8_t)(length << 3);
    for (size_t done = 0; done < padded; done += 64)
        rv_sha256_block(hash, message + done);
    digest[0] = digest[1] = digest[2] = 0;
    for (int i = 0; i < 24; i++)
        digest[i / 8] |= (uint64_t)(uint8_t)(hash[i / 4] >> (24 - i % 4 * 8)) << i % 8 * 8;
}

#endif
