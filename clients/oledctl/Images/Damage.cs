namespace Oledd.Control.Images;

internal static class Damage
{
    public static InvalidDataException Of(string cause) => new($"damaged: {cause}");

    public static InvalidDataException CutShort() => Of("it ends too soon");
}
