using Oledd.Panels.Buses;
using Oledd.Panels.Chips;
using Oledd.Panels.Models;

namespace Oledd.Panels.Planning;

/// <summary>A move of a window of RAM by one column, which the chip makes by itself.</summary>
/// <param name="Window">Each side is at a harmless column, or at the edge of the glass.</param>
/// <param name="Step">1 toward higher column addresses, or -1.</param>
/// <param name="Distance">How many such moves it takes to reach the picture, this one included.</param>
internal readonly record struct Scroll(Rect Window, int Step, int Distance)
{
    public const int LongestCommand = 8;

    // A chip that lacks the command runs its arguments as opcodes. Those up to 1F set the column, and those from 40
    // to 7F the start line. Those between set pump voltages, start effects, or take what follows as their arguments.
    public const int LastLowColumn = 0x1F;
    public const int FirstHighColumn = 0x40;

    /// <summary>
    /// Sent after the pause, in case the chip is not what it is said to be. The NOP satisfies one that awaits a
    /// further argument, and the start line undoes what the arguments did to one that lacks the command.
    /// </summary>
    public static ReadOnlySpan<byte> Aftercare => [Op.Nop, Op.StartLineZero];

    /// <summary>The column at the edge that the content leaves. What enters there differs between chips.</summary>
    public Rect Vacated => Window with { X = Step > 0 ? Window.X : Window.Right - 1, Width = 1 };

    /// <summary>The columns at that edge that come in over the whole distance.</summary>
    public Rect Entering => Window with { X = Step > 0 ? Window.X : Window.Right - Distance, Width = Distance };

    /// <summary>The area with as many more columns as it takes to begin and end at harmless ones.</summary>
    public static Rect Widen(Rect area)
    {
        int first = IsHarmless(area.X) ? area.X : LastLowColumn;
        int last = IsHarmless(area.Right - 1) ? area.Right - 1 : FirstHighColumn;
        return area with { X = first, Width = last - first + 1 };
    }

    public void WriteTo(Script script, ScrollFacts facts)
    {
        // What this adds is beyond the glass.
        Rect sent = Widen(Window);
        script.Command(Step > 0 ? Op.ScrollRight : Op.ScrollLeft, 0x00, (byte)sent.Y, 0x01, (byte)(sent.Bottom - 1));
        if (facts.HasFifthDummy)
        {
            script.Command(0x00);
        }

        script.Command((byte)sent.X, (byte)(sent.Right - 1));
    }

    /// <summary>Does to a copy of RAM what the chip does, and gives the vacated column what belongs there.</summary>
    public void ApplyTo(RamImage ram, RamImage wanted)
    {
        int from = Step > 0 ? Window.X : Window.X + 1;
        for (int page = Window.Y; page < Window.Bottom; page++)
        {
            ram.Run(page, from, Window.Width - 1).CopyTo(ram.Run(page, from + Step, Window.Width - 1));
            wanted.Run(page, Vacated.X + Step * (Distance - 1), 1).CopyTo(ram.Run(page, Vacated.X, 1));
        }
    }

    private static bool IsHarmless(int column) => column is <= LastLowColumn or >= FirstHighColumn;
}
