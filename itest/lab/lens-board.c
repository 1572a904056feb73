// A board with two focus motors and a flash LED, for the kernel's own dw9714 driver and flash class. Each gets a
// /dev/v4l-subdev node. Both drivers act when their node is opened or closed.
//
//   modprobe lens-board [reversed=1]      reversed registers the nodes in the other order, as a race at boot can
//
// In /sys/module/lens_board/parameters: `positions` is where the two lenses really are, and `moves` counts the
// writes to them. The LED is /sys/class/leds/board-flash.
#include <linux/i2c.h>
#include <linux/led-class-flash.h>
#include <linux/platform_device.h>
#include <media/v4l2-flash-led-class.h>

#undef module_i2c_driver
#define module_i2c_driver(driver)
#include "dw9714.c"

#define FIRST_ADDRESS 0x0c

static bool reversed;
static int positions[2], moves;
module_param(reversed, bool, 0);
module_param_array(positions, int, NULL, 0444);
module_param(moves, int, 0444);

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	positions[messages[0].addr - FIRST_ADDRESS] = (messages[0].buf[0] << 8 | messages[0].buf[1]) >> 4;
	moves++;
	return count;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C;
}

static const struct i2c_algorithm algorithm = {.master_xfer = transfer, .functionality = functionality};
static struct i2c_adapter bus = {.owner = THIS_MODULE, .algo = &algorithm, .name = "lens-board", .nr = 11};

/* The highest level that the torch was set to. A test resets it by writing 0. */
static int brightest;
module_param(brightest, int, 0644);

static int set_torch(struct led_classdev *led, enum led_brightness brightness)
{
	brightest = max_t(int, brightest, brightness);
	return 0;
}

static int set_number(struct led_classdev_flash *led, u32 number) { return 0; }
static int set_strobe(struct led_classdev_flash *led, bool on) { return 0; }
static int set_external_strobe(struct v4l2_flash *flash, bool on) { return 0; }

static const struct led_flash_ops led_ops = {
	.flash_brightness_set = set_number, .timeout_set = set_number, .strobe_set = set_strobe};
static const struct v4l2_flash_ops flash_ops = {.external_strobe_set = set_external_strobe};
static struct led_classdev_flash led = {
	.led_cdev = {.name = "board-flash", .max_brightness = 10, .flags = LED_DEV_CAP_FLASH, .brightness_set_blocking = set_torch},
	.ops = &led_ops, .brightness = {10000, 500000, 10000, 10000}, .timeout = {1000, 500000, 1000, 1000}};
static struct v4l2_flash_config flash = {
	.dev_name = "board-flash", .intensity = {10000, 100000, 10000, 10000}, .has_external_strobe = 1};

static struct platform_driver board_driver = {.driver.name = "lens-board"};
static struct media_device media = {.model = "lens-board"};
static struct v4l2_device bridge = {.name = "lens-board", .mdev = &media};

// It stays until the guest ends, so nothing is undone.
static int __init plug(void)
{
	struct platform_device *board = platform_device_register_simple("lens-board", -1, NULL, 0);
	struct v4l2_subdev *subdevices[3];
	int failed;

	platform_driver_register(&board_driver);
	bus.dev.parent = media.dev = &board->dev;
	i2c_add_numbered_adapter(&bus);
	i2c_add_driver(&dw9714_i2c_driver);
	for (int i = 0; i < 2; i++) {
		struct i2c_board_info chip = {I2C_BOARD_INFO("dw9714", FIRST_ADDRESS + i)};

		subdevices[i] = i2c_get_clientdata(i2c_new_client_device(&bus, &chip));
	}
	led_classdev_flash_register(&board->dev, &led);
	subdevices[2] = &v4l2_flash_init(&board->dev, NULL, &led, &flash_ops, &flash)->sd;
	media_device_init(&media);
	failed = v4l2_device_register(&board->dev, &bridge);
	for (int i = 0; i < 3; i++)
		failed |= v4l2_device_register_subdev(&bridge, subdevices[reversed ? 2 - i : i]);
	if (failed || v4l2_device_register_subdev_nodes(&bridge) || media_device_register(&media))
		pr_err("lens-board: the bridge could not be registered\n");
	return 0;
}
module_init(plug);
