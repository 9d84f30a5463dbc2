/* Computes reference.gravity.gravity on software 80-bit numbers, stored as the x87 would in 16 bytes each. */

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "../precision/c/module.h"
#include "../precision/c/arithmetic.h"

/* Where every position and fitness is zero or within this many octaves of 1, nothing can overflow or underflow. */
#define TAME_OCTAVES 2000

INLINE int is_tame(wide x) { return !x.high || (x.exponent > -TAME_OCTAVES && x.exponent < TAME_OCTAVES); }

/* Equation 1 as it is written, for the pull of `source` on `probe`. */
static void add_any_pull(wide *sum, const wide *probe, const wide *source, size_t dims, wide advantage,
                         int skip_coincident)
{
    wide squared = wide_zero(0);
    for (size_t i = 0; i < dims; i++) {
        const wide offset = x87_subtract(source[i], probe[i]);
        squared = x87_add(squared, x87_multiply(offset, offset));
    }
    const wide distance = x87_sqrt(squared);
    if (skip_coincident && (!distance.high || is_nan(distance)))
        return;
    const wide mass = advantage.negative ? x87_multiply(advantage, wide_zero(0)) : advantage;
    for (size_t i = 0; i < dims; i++)
        sum[i] = x87_add(sum[i], x87_divide(x87_multiply(x87_subtract(source[i], probe[i]), mass), distance));
}

typedef struct {
    const wide *x;
    const char *repeats; /* whether each coordinate equals the one before, as many do after the symmetric start */
} point;

typedef struct { /* coordinates that share one offset, which is not zero */
    size_t first, end;
    wide offset;
} stretch;

/* The same for tame numbers and a positive mass and distance, where a zero offset adds nothing. */
static void add_tame_pull(wide *sum, point probe, point source, size_t dims, wide mass, stretch *stretches)
{
    stretch *end = stretches;
    wide squared = wide_zero(0);
    for (size_t i = 0; i < dims;) {
        const wide offset = nearest(short_sum(source.x[i], negated(probe.x[i])));
        const wide square = nearest(wide_product(offset, offset));
        end->first = i;
        end->offset = offset;
        do {
            if (offset.high)
                squared = nearest(short_sum(squared, square));
            squared.negative = 0;
        } while (++i < dims && probe.repeats[i] & source.repeats[i]);
        end->end = i;
        end += offset.high != 0;
    }
    const wide distance = x87_sqrt(squared);
    const uint64_t reciprocal = word_reciprocal(distance.high);
    for (const stretch *s = stretches; s < end; s++) {
        const wide product = nearest(wide_product(wide_of(mass.high, 0, mass.exponent, 0), s->offset));
        const wide term = nearest(wide_quotient(product, distance, reciprocal));
        for (size_t i = s->first; i < s->end; i++)
            sum[i] = nearest(short_sum(sum[i], term));
    }
}

static int coincide(const wide *a, const wide *b, size_t dims)
{
    while (dims && !x87_compare(a[dims - 1], b[dims - 1]))
        dims--;
    return !dims;
}

static void force(const wide *x, const wide *fitness, wide *sums, stretch *scratch, char *repeats, size_t probes,
                  size_t dims, int skip_coincident)
{
    int tame = 1;
    for (size_t n = 0; n < probes * dims; n++) {
        tame &= is_tame(x[n]) & is_tame(fitness[n / dims]);
        repeats[n] = n % dims && !x87_compare(x[n], x[n - 1]);
    }
    for (size_t p = 0; p < probes; p++) {
        wide *sum = sums + p * dims;
        for (size_t k = 0; k < probes; k++) {
            const point probe = {x + p * dims, repeats + p * dims}, source = {x + k * dims, repeats + k * dims};
            const wide advantage = x87_subtract(fitness[k], fitness[p]);
            if (k == p)
                continue;
            if (!tame || coincide(probe.x, source.x, dims)) {
                add_any_pull(sum, probe.x, source.x, dims, advantage, skip_coincident);
                if (tame && !skip_coincident) /* 0/0 has made every sum NaN for good */
                    break;
            } else if (advantage.high && !advantage.negative) { /* otherwise the mass is zero, and so is every term */
                add_tame_pull(sum, probe, source, dims, advantage, scratch);
            }
        }
    }
}

static PyObject *run(const Py_buffer *positions, const Py_buffer *fitness, Py_buffer *out, int skip_coincident)
{
    const size_t probes = fitness->len / RECORD_SIZE, count = positions->len / RECORD_SIZE;
    if (!probes || !count || count % probes || out->len != positions->len)
        return PyErr_Format(PyExc_ValueError, "need one row of positions and of output for each fitness");
    const size_t dims = count / probes;
    wide *x = PyMem_Malloc((2 * count + probes) * sizeof(wide) + dims * sizeof(stretch) + count);
    if (!x)
        return PyErr_NoMemory();
    wide *sum = x + count, *masses = sum + count;
    stretch *scratch = (stretch *)(masses + probes);

    Py_BEGIN_ALLOW_THREADS
    for (size_t n = 0; n < count; n++) {
        x[n] = load((char *)positions->buf + RECORD_SIZE * n);
        sum[n] = wide_zero(0);
    }
    for (size_t p = 0; p < probes; p++)
        masses[p] = load((char *)fitness->buf + RECORD_SIZE * p);
    force(x, masses, sum, scratch, (char *)(scratch + dims), probes, dims, skip_coincident);
    for (size_t n = 0; n < count; n++)
        store((char *)out->buf + RECORD_SIZE * n, sum[n]);
    Py_END_ALLOW_THREADS

    PyMem_Free(x);
    Py_RETURN_NONE;
}

static PyObject *accelerate(PyObject *module, PyObject *args)
{
    Py_buffer positions, fitness, out;
    int skip_coincident;
    if (!PyArg_ParseTuple(args, "y*y*w*p", &positions, &fitness, &out, &skip_coincident))
        return NULL;
    PyObject *result = run(&positions, &fitness, &out, skip_coincident);
    PyBuffer_Release(&positions);
    PyBuffer_Release(&fitness);
    PyBuffer_Release(&out);
    return result;
}

static PyMethodDef methods[] = {
    {"accelerate", accelerate, METH_VARARGS, "accelerate(positions, fitness, out, skip_coincident)"},
    {NULL, NULL, 0, NULL},
};

static struct PyModuleDef definition = {PyModuleDef_HEAD_INIT, "_soft_force", NULL, 0, methods};

PyMODINIT_FUNC PyInit__soft_force(void) { return create_module(&definition); }
