/* SPDX-License-Identifier: GPL-2.0-only */
/* guard() and scoped_guard(), which Linux has from 6.5 and in late releases of 6.1. */
#ifndef RETROLCD_COMPAT_GUARD_H
#define RETROLCD_COMPAT_GUARD_H

#include <linux/mutex.h>
#include <linux/rtmutex.h>
#include <linux/spinlock.h>

#ifndef HAVE_GUARDS
#define DEFINE_GUARD(name, type, take, release)						\
	struct name##_guard { type lock; unsigned long flags; };			\
	static inline struct name##_guard name##_guard_take(type _T)			\
	{ unsigned long flags = 0; take; return (struct name##_guard){ _T, flags }; }	\
	static inline void name##_guard_release(struct name##_guard *held)		\
	{ type _T = held->lock; unsigned long flags __maybe_unused = held->flags; release; }

#define COMPAT_GUARD(name, variable) \
	struct name##_guard variable __attribute__((__cleanup__(name##_guard_release))) = \
		name##_guard_take
#define guard(name) COMPAT_GUARD(name, __UNIQUE_ID(guard))
#define scoped_guard(name, lock) \
	for (COMPAT_GUARD(name, scope)(lock), *done = NULL; !done; done = &scope)

DEFINE_GUARD(mutex, struct mutex *, mutex_lock(_T), mutex_unlock(_T))
DEFINE_GUARD(spinlock_irq, spinlock_t *, spin_lock_irq(_T), spin_unlock_irq(_T))
DEFINE_GUARD(spinlock_irqsave, spinlock_t *, spin_lock_irqsave(_T, flags),
	     spin_unlock_irqrestore(_T, flags))
#endif

/* No kernel has a guard for an rt_mutex yet. */
DEFINE_GUARD(rt_mutex, struct rt_mutex *, rt_mutex_lock(_T), rt_mutex_unlock(_T))

#endif
