/* Masked AES-128 encryption of as many blocks at once as a word has bits, each under its own key.
 */
#ifndef AES128_H
#define AES128_H

#include <stdint.h>

#ifndef AES128_SHARES
#define AES128_SHARES 2 /* one more than the --order of the S-box */
#endif

/* Bit k of byte[b][j][i] is bit i of share j of byte b of block k. */
typedef struct {
  uint32_t byte[16][AES128_SHARES][8];
} aes128_shared;

/* Returns `count` new words, which must be uniform and secret, and stay valid until its next call.
 */
typedef const uint32_t* aes128_fresh(void* context, unsigned count);

/* Encrypts the state in place, and leaves the last round key in the place of the key. */
void aes128_encrypt(aes128_shared* state, aes128_shared* key, aes128_fresh* fresh, void* context);

#endif
