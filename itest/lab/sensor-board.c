// A board with one Raspberry Pi Camera v2 on it, for the kernel's own imx219 driver: an I2C bus whose only chip is
// 64 KiB of registers, a clock, and a bridge that gives the sensor a /dev/v4l-subdev node. It sends no pictures.
//
//   modprobe sensor-board [read_only=1]      read_only makes the node read-only, as some bridges do
#include <linux/clk-provider.h>
#include <linux/clkdev.h>
#include <linux/i2c.h>
#include <linux/platform_device.h>

// The driver matches only a device tree, which a PC lacks. So it is compiled in, and registered here with an id.
#undef module_i2c_driver
#define module_i2c_driver(driver)
#include "imx219.c"

static bool read_only;
module_param(read_only, bool, 0);

static u8 registers[0x10000] = {0x02, 0x19};

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	u16 address = messages[0].buf[0] << 8 | messages[0].buf[1];

	for (int i = 2; i < messages[0].len; i++)
		registers[address++] = messages[0].buf[i];
	for (int i = 0; count > 1 && i < messages[1].len; i++)
		messages[1].buf[i] = registers[address++];
	return count;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C;
}

static const struct i2c_algorithm algorithm = {.master_xfer = transfer, .functionality = functionality};
static struct i2c_adapter bus = {.owner = THIS_MODULE, .algo = &algorithm, .name = "sensor-board", .nr = 10};
static const struct i2c_device_id ids[] = {{"imx219"}, {}};

static const u32 lanes[] = {1, 2};
static const u64 frequencies[] = {456000000};
static const struct property_entry mounting[] = {
	PROPERTY_ENTRY_U32("rotation", 180), PROPERTY_ENTRY_U32("orientation", 2), {}};
static const struct property_entry wiring[] = {
	PROPERTY_ENTRY_U32_ARRAY("data-lanes", lanes), PROPERTY_ENTRY_U64_ARRAY("link-frequencies", frequencies), {}};
static const struct software_node sensor = {.name = "imx219", .properties = mounting};
static const struct software_node port = {.name = "port@0", .parent = &sensor};
static const struct software_node endpoint = {.name = "endpoint@0", .parent = &port, .properties = wiring};
static const struct software_node *nodes[] = {&sensor, &port, &endpoint, NULL};

static struct platform_driver board_driver = {.driver.name = "sensor-board"};
static struct media_device media = {.model = "sensor-board"};
static struct v4l2_device bridge = {.name = "sensor-board", .mdev = &media};

// It stays until the guest ends, so nothing is undone.
static int __init plug(void)
{
	struct i2c_board_info chip = {I2C_BOARD_INFO("imx219", 0x10)};
	struct platform_device *board = platform_device_register_simple("sensor-board", -1, NULL, 0);
	struct v4l2_subdev *subdevice;

	platform_driver_register(&board_driver);
	clk_hw_register_clkdev(clk_hw_register_fixed_rate(NULL, "xclk", NULL, 0, 24000000), NULL, "10-0010");
	software_node_register_node_group(nodes);
	chip.fwnode = software_node_fwnode(&sensor);
	bus.dev.parent = media.dev = &board->dev;
	imx219_i2c_driver.id_table = ids;
	i2c_add_numbered_adapter(&bus);
	i2c_add_driver(&imx219_i2c_driver);
	subdevice = i2c_get_clientdata(i2c_new_client_device(&bus, &chip));
	if (!subdevice) {
		pr_err("sensor-board: the imx219 driver refused the sensor\n");
		return 0;
	}
	media_device_init(&media);
	if (v4l2_device_register(&board->dev, &bridge) || v4l2_device_register_subdev(&bridge, subdevice) ||
	    __v4l2_device_register_subdev_nodes(&bridge, read_only) || media_device_register(&media))
		pr_err("sensor-board: the bridge could not be registered\n");
	return 0;
}
module_init(plug);
