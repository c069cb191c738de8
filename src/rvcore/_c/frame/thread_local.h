/* For the Cython modules. Kernels keep no state. */
#ifndef RV_THREAD_LOCAL
#if defined(_MSC_VER)
#define RV_THREAD_LOCAL __declspec(thread)
#else
#define RV_THREAD_LOCAL _Thread_local
#endif
#endif
