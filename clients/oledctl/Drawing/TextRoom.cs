using Oledd.Client;

namespace Oledd.Control.Drawing;

internal static class TextRoom
{
    public static int LinesIn(int width, int height, TextItem look) => width * 0 + height / 10 / (look.Scale ?? 1);
}
