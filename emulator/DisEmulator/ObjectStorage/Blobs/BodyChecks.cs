using System.Collections.Concurrent;
using System.Security.Cryptography;

namespace DisEmulator.ObjectStorage.Blobs;

/// <summary>Tells whether a body's file still holds what its name says. A small one is hashed each time, and a larger one whenever it has changed.</summary>
internal sealed class BodyChecks
{
    private const int AlwaysHashedBytes = 64 * 1024;

    // File times are coarse, so a write just after another may leave the time as it was.
    private static readonly TimeSpan _timeStep = TimeSpan.FromSeconds(3);

    private readonly ConcurrentDictionary<string, (long Length, DateTime Written)> _sound = [];

    /// <summary>Leaves the file at its start.</summary>
    public bool IsSound(string hash, FileStream file)
    {
        var stamp = (file.Length, Written: File.GetLastWriteTimeUtc(file.SafeFileHandle));
        if (_sound.TryGetValue(hash, out var known) && known == stamp)
        {
            return true;
        }

        var isSettled = (DateTime.UtcNow - stamp.Written).Duration() >= _timeStep;
        var isSound = Convert.ToHexStringLower(SHA256.HashData(new BufferedStream(file, (int)Math.Clamp(stamp.Length, 1, AlwaysHashedBytes)))) == hash;
        file.Position = 0;
        if (isSound && isSettled && stamp.Length > AlwaysHashedBytes)
        {
            _sound[hash] = stamp;
        }

        return isSound;
    }

    /// <summary>For a file that was hashed as it was written. It is dated back, so that the next write to it shows at once.</summary>
    public void Vouch(string hash, FileInfo file)
    {
        try
        {
            if (file.Length > AlwaysHashedBytes)
            {
                file.LastWriteTimeUtc = DateTime.UtcNow - (2 * _timeStep);
                _sound[hash] = (file.Length, File.GetLastWriteTimeUtc(file.FullName));
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // Some shared folders take no times. Its first read will hash it.
        }
    }

    public void Forget(string hash) => _sound.TryRemove(hash, out _);
}
