/* a * b / divisor without overflow in the product. */
#ifndef MODELS_MULDIV_H
#define MODELS_MULDIV_H

#include <stdint.h>

typedef struct {
    uint64_t quotient; /* UINT64_MAX where it does not fit */
    uint64_t remainder;
} Division;

/* Long multiplication, for compilers with no 128-bit type. The divisor is below 2^63. */
static inline Division muldiv_portable(uint64_t a, uint64_t b, uint64_t divisor) {
    const Division overflow = {UINT64_MAX, 0};
    Division result = {0, 0};
    for (int bit = 63; bit >= 0; bit--) {
        uint64_t term = (a >> bit) & 1 ? b : 0;
        uint64_t doubled = result.remainder * 2;
        uint64_t remainder = doubled % divisor + term % divisor;
        uint64_t carry = doubled / divisor + term / divisor + remainder / divisor;
        if (result.quotient > (UINT64_MAX - carry) / 2) {
            return overflow;
        }
        result = (Division){result.quotient * 2 + carry, remainder % divisor};
    }
    return result;
}

static inline Division muldiv(uint64_t a, uint64_t b, uint64_t divisor) {
#ifdef __SIZEOF_INT128__
    __extension__ typedef unsigned __int128 Wide;
    Wide product = (Wide)a * b;
    if ((uint64_t)(product >> 64) >= divisor) {
        return (Division){UINT64_MAX, 0};
    }
    uint64_t quotient = (uint64_t)(product / divisor);
    return (Division){quotient, (uint64_t)product - quotient * divisor};
#else
    return muldiv_portable(a, b, divisor);
#endif
}

#endif
