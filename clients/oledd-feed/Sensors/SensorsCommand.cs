using System.CommandLine;

namespace Oledd.Feed.Sensors;

internal sealed class SensorsCommand() : Command("sensors", "Publish what I2C sensors measure.");
