namespace Oledd.Daemon.Configuration;

/// <summary>What a button does. Its key is its name and "-button".</summary>
internal enum Button
{
    Next,
    Previous,
    Dismiss,
}
