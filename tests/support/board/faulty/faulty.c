// SPDX-License-Identifier: GPL-2.0-only
/* Makes the mistake that its parameter names, to show that the harness notices. */
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/string.h>

static char *fault = "";
module_param(fault, charp, 0);

static DEFINE_MUTEX(first);
static DEFINE_MUTEX(second);

static void faulty_lock(struct mutex *outer, struct mutex *inner)
{
	mutex_lock(outer);
	mutex_lock(inner);
	mutex_unlock(inner);
	mutex_unlock(outer);
}

static int __init faulty_init(void)
{
	size_t size = strlen(fault);
	char *copy = kstrdup(fault, GFP_KERNEL);

	if (!copy)
		return -ENOMEM;
	OPTIMIZER_HIDE_VAR(copy);

	WARN_ON(!strcmp(fault, "warn"));
	if (!strcmp(fault, "overrun"))
		pr_info("%d\n", copy[size + 1]);
	if (!strcmp(fault, "shift"))
		pr_info("%d\n", 1 << *copy);
	if (!strcmp(fault, "deadlock")) {
		faulty_lock(&first, &second);
		faulty_lock(&second, &first);
	}
	if (strcmp(fault, "leak"))
		kfree(copy);
	return 0;
}
module_init(faulty_init);

static void __exit faulty_exit(void)
{
}
module_exit(faulty_exit);

MODULE_DESCRIPTION("Deliberate faults for testing the virtual board");
MODULE_LICENSE("GPL");
