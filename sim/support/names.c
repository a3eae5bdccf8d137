/* The names of pins, verdicts and severities, and the library's version. */
#include <lcdsim/util.h>

#include <strings.h>

static const char *const pin_names[LCDSIM_PIN_COUNT] = {"DB0", "DB1", "DB2", "DB3", "DB4", "DB5", "DB6", "DB7", "RS",
                                                        "RW",  "E",   "E2",  "CS1", "CS2", "CS3", "RST", "SCL", "SDA"};

const char *lcdsim_version(void)
{
    return LCDSIM_VERSION_TEXT;
}

const char *lcdsim_pin_name(int bit)
{
    return bit >= 0 && bit < LCDSIM_PIN_COUNT ? pin_names[bit] : NULL;
}

int lcdsim_pin_bit(const char *name)
{
    for (int bit = 0; bit < LCDSIM_PIN_COUNT; bit++) {
        if (strcasecmp(name, pin_names[bit]) == 0) {
            return bit;
        }
    }
    return -1;
}

const char *lcdsim_verdict_name(lcdsim_verdict verdict)
{
    static const char *const names[] = {[LCDSIM_UNOBSERVED] = "unobserved",
                                        [LCDSIM_PASS] = "pass",
                                        [LCDSIM_UNDETERMINED] = "undetermined",
                                        [LCDSIM_FAIL] = "fail"};
    return names[verdict];
}

const char *lcdsim_severity_name(lcdsim_severity severity)
{
    return severity == LCDSIM_ERROR ? "error" : "warning";
}
