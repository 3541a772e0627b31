// SPDX-License-Identifier: GPL-2.0-only
/* Makes the I2C transfers, and finds how long a message the adapter can carry. */
#include <linux/string.h>

#include "driver/bus/i2c.h"
#include "driver/compat.h"

#define SMBUS_NEEDED	(I2C_FUNC_SMBUS_WRITE_BYTE | I2C_FUNC_SMBUS_WRITE_BYTE_DATA)
/* Two addresses, the byte sent and the byte read. */
#define READ_BYTES	4

/* USB bridges that mangle longer messages without a word, and declare no limit. */
static const struct {
	const char *name;
	unsigned int limit;
} secret_limits[] = {
	{ "CP2112 SMBus Bridge", 61 },	/* checks only the low 8 bits of the length */
	{ "FT260 usb-i2c bridge", 60 },	/* Linux 6.1 starts a new message every 60 */
};

static int bus_send(struct i2c_client *client, const u8 *bytes, unsigned int count)
{
	int ret;

	if (i2c_check_functionality(client->adapter, I2C_FUNC_I2C)) {
		ret = i2c_master_send(client, (const char *)bytes, count);
		if (ret < 0)
			return ret;
		return ret == count ? 0 : -EIO;
	}

	if (count == 1)
		return i2c_smbus_write_byte(client, bytes[0]);
	if (count == 2)
		return i2c_smbus_write_byte_data(client, bytes[0], bytes[1]);
	return i2c_smbus_write_i2c_block_data(client, bytes[0], count - 1, bytes + 1);
}

static int bus_write(struct link *link, const u8 *bytes, unsigned int count)
{
	struct bus *bus = container_of(link, struct bus, link);
	int ret = bus_send(bus->client, bytes, count);

	if (!ret)
		atomic64_add(1 + count, &bus->bytes);
	return ret;
}

static int bus_read(struct link *link, u8 first)
{
	struct bus *bus = container_of(link, struct bus, link);
	int ret;

	if (!i2c_check_functionality(bus->client->adapter, I2C_FUNC_SMBUS_READ_BYTE_DATA))
		return -EOPNOTSUPP;

	ret = i2c_smbus_read_byte_data(bus->client, first);
	if (ret >= 0)
		atomic64_add(READ_BYTES, &bus->bytes);
	return ret;
}

static unsigned int adapter_declared_limit(struct i2c_adapter *adapter)
{
	unsigned int limit = U16_MAX;

	if (adapter->quirks && adapter->quirks->max_write_len)
		limit = adapter->quirks->max_write_len;

	if (i2c_check_functionality(adapter, I2C_FUNC_I2C))
		return limit;
	if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return min(limit, 1U + I2C_SMBUS_BLOCK_MAX);
	if (i2c_check_functionality(adapter, SMBUS_NEEDED))
		return min(limit, 2U);
	return 0;
}

static unsigned int adapter_secret_limit(struct i2c_adapter *adapter)
{
	size_t i;

	/* Behind a mux, it is the root adapter that carries the message. */
	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);

	for (i = 0; i < ARRAY_SIZE(secret_limits); i++)
		if (strstarts(adapter->name, secret_limits[i].name))
			return secret_limits[i].limit;
	return U16_MAX;
}

/* @max_write, unless 0, replaces what we know of undeclared limits. */
int bus_init(struct bus *bus, struct i2c_client *client, unsigned int max_write)
{
	struct i2c_adapter *adapter = client->adapter;

	bus->client = client;
	bus->link.write = bus_write;
	bus->link.read = bus_read;
	bus->link.limit = min(adapter_declared_limit(adapter),
			      max_write ?: adapter_secret_limit(adapter));

	if (bus->link.limit < LINK_MIN_LIMIT)
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "adapter \"%s\" cannot write even two bytes at a time\n",
				     adapter->name);
	return 0;
}
