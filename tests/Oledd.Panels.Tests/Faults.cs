using Oledd.Panels.Emulation;

namespace Oledd.Panels.Tests;

/// <summary>What can befall an emulated panel.</summary>
internal static class Faults
{
    /// <summary>A dip in the supply: the registers reset and RAM turns random.</summary>
    public static void BrownOut(this EmulatedPanel panel) => panel.Disturb(panel.Module.LoseState);

    /// <summary>A burst of random commands, arguments and data, which may end in the middle of a command.</summary>
    public static void Noise(this EmulatedPanel panel, Random random, int bytes = 16) => panel.Disturb(() =>
    {
        // Drawing from the table's rows makes a rare, harmful opcode as likely as the 64 that set the start line.
        Command[] table = CommandTables.Of(panel.Settings.Model.Controller);
        EmulatedChip chip = panel.Module.Chip;
        int bytesPerData = chip.Family.TakesArgumentsAsData ? 2 : 5;
        for (int sent = 0; sent < bytes && panel.Module.Listens; sent++)
        {
            Command command = table[random.Next(table.Length)];
            int value = random.Next(2) == 0 ? random.Next(command.First, command.Last + 1) : random.Next(256);
            chip.Take(isData: random.Next(bytesPerData) == 0, (byte)value);
        }
    });

    /// <summary>Applies the rules about commands again, once the panel should have healed.</summary>
    public static void ExpectHealed(this EmulatedPanel panel) => panel.Module.Rules.IsDisturbed = false;
}
