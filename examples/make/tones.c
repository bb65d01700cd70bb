/* Sends two tones through the generated filter, and prints how loud each comes out. */
#include <math.h>
#include <stdio.h>

#include "lowpass.h"

static double filter(double sample) {
    static double history[LOWPASS_TAP_COUNT];
    double sum = 0.0;
    for (int k = LOWPASS_TAP_COUNT - 1; k > 0; k--) history[k] = history[k - 1];
    history[0] = sample;
    for (int k = 0; k < LOWPASS_TAP_COUNT; k++) sum += lowpass_taps[k] * history[k];
    return sum;
}

/* The gain in decibels over one second, once the filter has filled. */
static double gain_at(double hertz) {
    const double step = 2.0 * acos(-1.0) * hertz / LOWPASS_SAMPLE_RATE;
    double energy = 0.0;
    for (long n = -LOWPASS_TAP_COUNT; n < LOWPASS_SAMPLE_RATE; n++) {
        const double out = filter(sin(step * n));
        if (n >= 0) energy += out * out;
    }
    return 10.0 * log10(2.0 * energy / LOWPASS_SAMPLE_RATE);
}

int main(void) {
    printf("%d taps, delay %g samples\n", LOWPASS_TAP_COUNT, LOWPASS_DELAY);
    printf("1 kHz: %7.2f dB\n", gain_at(1000.0));
    printf("9 kHz: %7.2f dB\n", gain_at(9000.0));
    return 0;
}
