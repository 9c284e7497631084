/* On macOS the 64-bit types are `long long`, for which GMP's C++ class has no overloads. This puts
   the same types in place of glibc's, so that the mismatch shows on Linux. */
#ifdef __linux__
#define _BITS_STDINT_INTN_H 1
#define _BITS_STDINT_UINTN_H 1
typedef signed char int8_t;
typedef short int16_t;
typedef int int32_t;
typedef long long int64_t;
typedef unsigned char uint8_t;
typedef unsigned short uint16_t;
typedef unsigned uint32_t;
typedef unsigned long long uint64_t;
#endif
