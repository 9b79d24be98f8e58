// Writes every generated file of the checkout in the working directory. With --check, it only names the stale ones.
using Oledd.Generator;

if (args is not ([] or ["--check"]))
{
    Console.Error.WriteLine("usage: Oledd.Generator [--check]");
    return 2;
}

GeneratedFile[] stale;
try
{
    // All are made before any is written, so a mistake changes nothing.
    stale = [.. GeneratedFile.All().Where(file => !file.IsCurrent)];
}
catch (Exception mistake) when (mistake is SourceException or IOException)
{
    Console.Error.WriteLine(mistake.Message);
    return 1;
}

if (args is ["--check"])
{
    Array.ForEach(stale, file => Console.Error.WriteLine($"{file.Path} is out of date; run \"make generate\""));
    return stale is [] ? 0 : 1;
}

foreach (GeneratedFile file in stale)
{
    File.WriteAllText(file.Path, file.Text);
    Console.WriteLine($"Wrote {file.Path}");
}

return 0;
