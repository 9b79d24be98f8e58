namespace Oledd.Graphics.Templates;

/// <summary>How a number is scaled and labelled.</summary>
public enum Unit
{
    /// <summary>As it is.</summary>
    Number,

    /// <summary>In powers of 1024, as df -h does: 512B, 1.5K, 23M.</summary>
    Bytes,

    /// <summary>Bytes as bits, in powers of 1000: 800b, 1.5kb, 23Mb.</summary>
    Bits,

    /// <summary>In powers of 1000: 999, 1.5k, 23M.</summary>
    Si,

    /// <summary>Degrees Celsius as degrees Fahrenheit.</summary>
    Fahrenheit,

    /// <summary>Seconds in their two largest units: 45s, 12m, 3h 5m, 12d 4h.</summary>
    Duration,
}
