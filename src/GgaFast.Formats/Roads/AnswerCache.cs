using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Roads;

/// <summary>A folder with the routers' answers, one file for each whole request. Roads change, so the answers expire.</summary>
internal sealed partial class AnswerCache(string folder)
{
    public static readonly TimeSpan Life = TimeSpan.FromDays(7);

    private DateTime sweptAt;

    /// <summary>Why the last answer could not be kept; null if it was.</summary>
    public string? Fault { get; private set; }

    /// <summary>Null if there is none, or only an old one.</summary>
    public byte[]? Find(string request)
    {
        try
        {
            string path = PathOf(request);
            return File.Exists(path) && !HasExpired(path) ? File.ReadAllBytes(path) : null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>A good answer is not lost for want of a place to keep it.</summary>
    public void Keep(string request, byte[] answer)
    {
        try
        {
            Directory.CreateDirectory(folder);
            AtomicFile.Write(PathOf(request), answer);
            Fault = null;
            SweepOnceADay();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or InputException)
        {
            Fault = fault.Message;
        }
    }

    private static bool HasExpired(string path) => DateTime.UtcNow - File.GetLastWriteTimeUtc(path) > Life;

    [GeneratedRegex(@"^[0-9a-f]{64}\.json$")]
    private static partial Regex OwnName();

    /// <summary>A hash, since the request may hold a secret key.</summary>
    private string PathOf(string request) =>
        Path.Combine(folder, $"{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(request)))}.json");

    private void SweepOnceADay()
    {
        if (DateTime.UtcNow - sweptAt < TimeSpan.FromDays(1))
            return;
        sweptAt = DateTime.UtcNow;
        foreach (
            string path in Directory
                .EnumerateFiles(folder)
                .Where(path => OwnName().IsMatch(Path.GetFileName(path)) && HasExpired(path))
        )
            File.Delete(path);
    }
}
