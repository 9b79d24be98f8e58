namespace Oledd.Panels.Emulation;

/// <summary>The datasheet rules that were broken, each once.</summary>
internal sealed class RuleBook
{
    private readonly List<string> _broken = [];

    public IReadOnlyList<string> Broken => _broken;

    /// <summary>Whether no rule applies, and the chip does what real ones do when they are broken.</summary>
    public bool IsForgiving { get; init; }

    /// <summary>Whether a fault has left the chip in a state that the driver cannot know.</summary>
    public bool IsDisturbed { get; set; }

    /// <summary>A rule about supplies and lines, which holds whatever has happened to the chip.</summary>
    public void Always(bool isKept, string breach)
    {
        if (!isKept && !IsForgiving && !_broken.Contains(breach))
        {
            _broken.Add(breach);
        }
    }

    /// <summary>A rule that a driver can keep only while it knows the chip's state.</summary>
    public void Require(bool isKept, string breach) => Always(isKept || IsDisturbed, breach);

    /// <summary>A broken rule fails every later write, so that no retry can hide it.</summary>
    public void ThrowIfBroken()
    {
        if (_broken is [var breach, ..])
        {
            throw new IOException($"oledd broke a rule of the virtual panel, which is a bug: {breach}");
        }
    }
}
