/* The force step of edition v1 as one would first write it: each distance is hoisted out of the loop over
 * coordinates, and nothing else. REAL and SQRT come from the command line. */

#include <math.h>

void plain_loop(const REAL *restrict x, const REAL *restrict fitness, REAL *restrict out, int probes, int dims)
{
    for (int p = 0; p < probes; p++) {
        for (int i = 0; i < dims; i++)
            out[p * dims + i] = 0;
        for (int k = 0; k < probes; k++) {
            if (k == p)
                continue;
            REAL squared = 0;
            for (int i = 0; i < dims; i++)
                squared += (x[k * dims + i] - x[p * dims + i]) * (x[k * dims + i] - x[p * dims + i]);
            const REAL distance = SQRT(squared), advantage = fitness[k] - fitness[p];
            const REAL mass = (advantage >= 0) * advantage;
            for (int i = 0; i < dims; i++)
                out[p * dims + i] += (x[k * dims + i] - x[p * dims + i]) * mass / distance;
        }
    }
}
