/* Encrypts the two examples of FIPS 197 for AES-128, side by side, and prints PASS or FAIL. Sharing
   and unsharing handle the secret itself, so a real program does them where it cannot be measured.
 */
#include <stdio.h>
#include <stdlib.h>

#include "aes128.h"

static const char* const vectors[2][3] = {
    {"2b7e151628aed2a6abf7158809cf4f3c", "3243f6a8885a308d313198a2e0370734",
     "3925841d02dc09fbdc118597196a0b32"},
    {"000102030405060708090a0b0c0d0e0f", "00112233445566778899aabbccddeeff",
     "69c4e0d86a7b0430d8cdb78070b4c55a"}};

static const uint32_t* from_the_system(void* file, unsigned count) {
  static uint32_t words[1024];
  if (count > 1024 || fread(words, sizeof *words, count, (FILE*)file) != count) abort();
  return words;
}

/* Bit i of byte b of the key, the plaintext or the ciphertext. The even blocks have the first
 * vector. */
static uint32_t word_of(unsigned column, unsigned b, unsigned i) {
  uint32_t word = 0;
  for (unsigned k = 0; k < 32; ++k) {
    const char digit = vectors[k % 2][column][2 * b + (i < 4)];
    word |= (uint32_t)((digit <= '9' ? digit - '0' : digit - 'a' + 10) >> i % 4 & 1) << k;
  }
  return word;
}

static void share(aes128_shared* shared, unsigned column, FILE* file) {
  for (unsigned b = 0; b < 16; ++b) {
    for (unsigned i = 0; i < 8; ++i) {
      shared->byte[b][0][i] = word_of(column, b, i);
      for (unsigned j = 1; j < AES128_SHARES; ++j)
        shared->byte[b][0][i] ^= shared->byte[b][j][i] = *from_the_system(file, 1);
    }
  }
}

int main(void) {
  static aes128_shared key;
  static aes128_shared state;
  FILE* file = fopen("/dev/urandom", "rb");
  if (file == NULL) return 2;
  share(&key, 0, file);
  share(&state, 1, file);
  aes128_encrypt(&state, &key, from_the_system, file);
  fclose(file);
  uint32_t wrong = 0;
  for (unsigned b = 0; b < 16; ++b) {
    for (unsigned i = 0; i < 8; ++i) {
      uint32_t difference = word_of(2, b, i);
      for (unsigned j = 0; j < AES128_SHARES; ++j) difference ^= state.byte[b][j][i];
      wrong |= difference;
    }
  }
  puts(wrong == 0 ? "PASS" : "FAIL");
  return wrong != 0;
}
