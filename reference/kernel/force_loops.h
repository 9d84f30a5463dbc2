/* The force step, included once for each number type and vector width.
 *
 * The includer defines NAME, TARGET, REAL, SQRT, LANES (numbers in a vector), and how many vectors of
 * sums stay in registers: DISTANCE_SUMS and FORCE_SUMS. Lanes hold independent sums, and each sum adds
 * its terms in index order, so the width cannot change a bit. Returns 0 when out of memory. */

/* Vector types are an extension of GCC and Clang, so MSVC takes the numbers one at a time. */
#if !defined(__GNUC__) && !defined(__clang__)
#undef LANES
#define LANES 1
#endif

TARGET static int NAME(const REAL *positions, const REAL *fitness, REAL *out, size_t probes, size_t dims,
                       int skip_coincident, int alpha, int beta)
{
#if LANES == 1
    typedef REAL vector;
#else
    typedef REAL vector __attribute__((vector_size(LANES * sizeof(REAL)), aligned(sizeof(REAL)), may_alias));
#endif
    /* Rows are padded, so that a whole block can always be read and written. */
    const size_t probe_block = LANES * DISTANCE_SUMS, dim_block = LANES * FORCE_SUMS;
    const size_t wide = probes + probe_block, deep = (dims + dim_block - 1) / dim_block * dim_block;
    struct source { REAL mass, distance; const REAL *position; } *sources = malloc(probes * sizeof *sources);
    REAL *by_axis = calloc(dims * wide + (probes + 1) * deep, sizeof(REAL));
    REAL *distance = malloc(probes * wide * sizeof(REAL));
    const int allocated = sources && by_axis && distance;
    if (!allocated)
        goto done;
    REAL *by_probe = by_axis + dims * wide, *row = by_probe + probes * deep;
    for (size_t p = 0; p < probes; p++)
        for (size_t i = 0; i < dims; i++)
            by_axis[i * wide + p] = by_probe[p * deep + i] = positions[p * dims + i];

    /* Each pair's distance, once: (a - b)^2 and (b - a)^2 are the same number. */
    for (size_t p = 0; p < probes; p++) {
        REAL *from_p = distance + p * wide;
        for (size_t k = p + 1; k < probes; k += probe_block) {
            vector sum[DISTANCE_SUMS] = {0};
            for (size_t i = 0; i < dims; i++) {
                const REAL own = by_probe[p * deep + i];
                const vector *others = (const vector *)(by_axis + i * wide + k);
                for (int s = 0; s < DISTANCE_SUMS; s++) {
                    const vector offset = others[s] - own;
                    sum[s] += offset * offset;
                }
            }
            for (int s = 0; s < DISTANCE_SUMS; s++)
                ((vector *)(from_p + k))[s] = sum[s];
        }
        for (size_t k = p + 1; k < probes; k++)
            distance[k * wide + p] = from_p[k] = SQRT(from_p[k]);
        if (beta != 1)
            for (size_t k = p + 1; k < probes; k++) {
                RAISE(from_p[k], beta);
                distance[k * wide + p] = from_p[k];
            }
    }

    for (size_t p = 0; p < probes; p++) {
        size_t count = 0;
        int all_nan = 0;
        for (size_t k = 0; k < probes; k++) {
            if (k == p)
                continue;
            const REAL apart = distance[p * wide + k], advantage = fitness[k] - fitness[p];
            REAL mass = advantage;
            int adds = advantage > 0;
            /* A zero mass provably adds zero only while all is finite and the distance is not zero. */
            if (!(apart > 0 && apart < INFINITY && advantage > -INFINITY)) {
                mass = advantage >= 0 ? advantage : 0 * advantage;
                adds = apart > 0 || !skip_coincident;
                all_nan |= adds && (mass != mass || (mass == 0 && apart == 0));
            }
            sources[count] = (struct source){mass, apart, by_probe + k * deep};
            count += adds;
        }
        if (alpha != 1)
            for (size_t k = 0; k < count; k++)
                RAISE(sources[k].mass, alpha);
        if (all_nan) {
            for (size_t i = 0; i < dims; i++)
                out[p * dims + i] = NAN;
            continue;
        }
        for (size_t i = 0; i < deep; i += dim_block) {
            vector sum[FORCE_SUMS] = {0}, own[FORCE_SUMS];
            for (int s = 0; s < FORCE_SUMS; s++)
                own[s] = ((const vector *)(by_probe + p * deep + i))[s];
            for (const struct source *k = sources; k < sources + count; k++)
                for (int s = 0; s < FORCE_SUMS; s++)
                    sum[s] += (((const vector *)(k->position + i))[s] - own[s]) * k->mass / k->distance;
            for (int s = 0; s < FORCE_SUMS; s++)
                ((vector *)(row + i))[s] = sum[s];
        }
        for (size_t i = 0; i < dims; i++)
            out[p * dims + i] = row[i];
    }
done:
    free(sources);
    free(by_axis);
    free(distance);
    return allocated;
}

#undef NAME
#undef TARGET
#undef REAL
#undef SQRT
#undef LANES
#undef DISTANCE_SUMS
#undef FORCE_SUMS
