namespace Oledd.Daemon.Configuration;

/// <summary>What a button does.</summary>
internal enum Button
{
    Next,
    Previous,
    Dismiss,
}
