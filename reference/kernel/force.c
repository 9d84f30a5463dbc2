/* Computes reference.gravity.gravity in C, for double and long double. The loops are in force_loops.h. */

#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "../precision/c/module.h"

#if defined(__FAST_MATH__) || (FLT_EVAL_METHOD != 0 && FLT_EVAL_METHOD != 16)
#error "Every operation must round to its own type."
#endif

/* Raises x to a whole power from 1 to 15, by squaring and multiplying as Precision.power does. */
#define RAISE(x, exponent)                                                  \
    do {                                                                    \
        const REAL base = (x);                                              \
        for (int bit = 2; bit >= 0; bit--)                                  \
            if ((exponent) >> (bit + 1))                                    \
                (x) = (exponent) >> bit & 1 ? (x) * (x) * base : (x) * (x); \
    } while (0)

#define NAME force_x87
#define TARGET
#define REAL long double
#define SQRT sqrtl
#define LANES 1
#define DISTANCE_SUMS 4
#define FORCE_SUMS 2
#include "force_loops.h"

#define NAME force_baseline
#define TARGET
#define REAL double
#define SQRT sqrt
#define LANES 2
#define DISTANCE_SUMS 4
#define FORCE_SUMS 2
#include "force_loops.h"

static int has_avx, has_avx512;

#ifdef __x86_64__
#define NAME force_avx
#define TARGET __attribute__((target("avx")))
#define REAL double
#define SQRT sqrt
#define LANES 4
#define DISTANCE_SUMS 4
#define FORCE_SUMS 2
#include "force_loops.h"

#define NAME force_avx512
#define TARGET __attribute__((target("avx512f,avx512vl"))) /* without VL, Clang 18 and 19 crash on it */
#define REAL double
#define SQRT sqrt
#define LANES 8
#define DISTANCE_SUMS 2
#define FORCE_SUMS 2
#include "force_loops.h"

/* Zig has no working __builtin_cpu_supports, so ask the processor, and whether the system saves its registers. */
#include <cpuid.h>
static void find_instruction_sets(void)
{
    unsigned a, b, c, d, saved;
    if (!__get_cpuid(1, &a, &b, &c, &d) || !(c & bit_OSXSAVE) || !(c & bit_AVX))
        return;
    __asm__ volatile("xgetbv" : "=a"(saved), "=d"(d) : "c"(0));
    has_avx = (saved & 0x06) == 0x06;
    has_avx512 = (saved & 0xe6) == 0xe6 && __get_cpuid_count(7, 0, &a, &b, &c, &d) && (b & bit_AVX512F)
                 && (b & bit_AVX512VL);
}
#else
#define force_avx force_baseline
#define force_avx512 force_baseline
static void find_instruction_sets(void) {}
#endif

static PyObject *instruction_sets(PyObject *module, PyObject *unused)
{
    if (has_avx512)
        return Py_BuildValue("sss", "avx512", "avx", "baseline");
    return has_avx ? Py_BuildValue("ss", "avx", "baseline") : Py_BuildValue("(s)", "baseline");
}

static PyObject *run(Py_buffer *x, Py_buffer *fitness, Py_buffer *out, int skip, const char *unit, int alpha, int beta)
{
    const int x87 = !strcmp(unit, "x87");
    const char *format = x87 ? "g" : "d";
    if (strcmp(x->format, format) || strcmp(fitness->format, format) || strcmp(out->format, format))
        return PyErr_Format(PyExc_TypeError, "the %s kernel needs arrays of type '%s'", unit, format);
    if (x->ndim != 2 || !x->len || fitness->ndim != 1 || fitness->shape[0] != x->shape[0] || out->len != x->len)
        return PyErr_Format(PyExc_ValueError, "need one row of positions and of output for each fitness");

    int (*force)(const double *, const double *, double *, size_t, size_t, int, int, int) = force_baseline;
    if (!strcmp(unit, "avx512") && has_avx512)
        force = force_avx512;
    else if (!strcmp(unit, "avx") && has_avx)
        force = force_avx;
    else if (!x87 && strcmp(unit, "baseline"))
        return PyErr_Format(PyExc_ValueError, "this processor has no %s", unit);

    int allocated;
    Py_BEGIN_ALLOW_THREADS
    allocated = x87 ? force_x87(x->buf, fitness->buf, out->buf, x->shape[0], x->shape[1], skip, alpha, beta)
                    : force(x->buf, fitness->buf, out->buf, x->shape[0], x->shape[1], skip, alpha, beta);
    Py_END_ALLOW_THREADS
    return allocated ? Py_NewRef(Py_None) : PyErr_NoMemory();
}

static PyObject *accelerate(PyObject *module, PyObject *args)
{
    PyObject *arrays[3];
    Py_buffer views[3];
    const char *unit;
    int skip, alpha, beta, held = 0;
    if (!PyArg_ParseTuple(args, "OOOpsii", &arrays[0], &arrays[1], &arrays[2], &skip, &unit, &alpha, &beta))
        return NULL;
    if (alpha < 1 || alpha > 15 || beta < 1 || beta > 15)
        return PyErr_Format(PyExc_ValueError, "the powers must be from 1 to 15");
    const int readable = PyBUF_C_CONTIGUOUS | PyBUF_FORMAT;
    while (held < 3 && !PyObject_GetBuffer(arrays[held], &views[held], readable | (held == 2 ? PyBUF_WRITABLE : 0)))
        held++;
    PyObject *result = held == 3 ? run(&views[0], &views[1], &views[2], skip, unit, alpha, beta) : NULL;
    while (held)
        PyBuffer_Release(&views[--held]);
    return result;
}

static PyMethodDef methods[] = {
    {"accelerate", accelerate, METH_VARARGS, "accelerate(positions, fitness, out, skip_coincident, unit, alpha, beta)"},
    {"instruction_sets", instruction_sets, METH_NOARGS, "This processor's float64 kernels, fastest first."},
    {NULL, NULL, 0, NULL},
};

static struct PyModuleDef definition = {PyModuleDef_HEAD_INIT, "_force", NULL, 0, methods};

PyMODINIT_FUNC PyInit__force(void)
{
    find_instruction_sets();
    return create_module(&definition);
}
