using Orleans.Storage;

namespace SimilarityForecast.Fleet.Tests.Support;

/// <summary>What the silos of a test share in place of a database: text under keys, with ETags, and faults on demand.</summary>
public sealed class TestStorage
{
    private readonly Dictionary<string, Shelf> _shelves = [];

    /// <summary>The records of one series.</summary>
    public Shelf this[string id]
    {
        get
        {
            lock (_shelves)
            {
                return _shelves.GetValueOrDefault(id) ?? (_shelves[id] = new());
            }
        }
    }

    public IGrainStorage For(IGrainStorageSerializer serializer) => new Provider(this, serializer);

    public sealed class Shelf
    {
        /// <summary>Each record's text and ETag, by the grain's type and the state's name.</summary>
        public Dictionary<string, (string Text, string ETag)> Records { get; } = [];

        public int Calls { get; set; }

        public long Bytes { get; set; }

        /// <summary>Runs around each write and clear, and is given the change itself to make or not.</summary>
        public Func<Action, Task> OnChange { get; set; }

        public bool FailsReads { get; set; }

        public Dictionary<string, string> Texts => Records.ToDictionary(record => record.Key, record => record.Value.Text);

        public void Put(string key, string text) => Records[key] = (text, $"{Guid.NewGuid()}");

        public void Restore(Dictionary<string, string> texts)
        {
            Records.Clear();
            texts.ToList().ForEach(record => Put(record.Key, record.Value));
        }
    }

    private sealed class Provider(TestStorage storage, IGrainStorageSerializer serializer) : IGrainStorage
    {
        public async Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
        {
            await Task.Yield();
            Shelf shelf = storage[grainId.Key.ToString()];
            lock (shelf)
            {
                shelf.Calls++;
                grainState.RecordExists = shelf.Records.TryGetValue($"{grainId.Type}/{stateName}", out var record);
                grainState.State = shelf.FailsReads ? throw new OutageException() : grainState.RecordExists ? serializer.Deserialize<T>(new BinaryData(record.Text)) : Activator.CreateInstance<T>();
                grainState.ETag = record.ETag;
                shelf.Bytes += record.Text?.Length ?? 0;
            }
        }

        public Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) => Change(stateName, grainId, grainState, serializer.Serialize(grainState.State).ToString());

        public Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState) => Change(stateName, grainId, grainState, null);

        private async Task Change<T>(string stateName, GrainId grainId, IGrainState<T> state, string text)
        {
            await Task.Yield();
            (Shelf shelf, string key) = (storage[grainId.Key.ToString()], $"{grainId.Type}/{stateName}");
            await (shelf.OnChange ?? Make)(() =>
            {
                lock (shelf)
                {
                    (shelf.Calls, shelf.Bytes) = (shelf.Calls + 1, shelf.Bytes + (text?.Length ?? 0));
                    if (shelf.Records.GetValueOrDefault(key).ETag != state.ETag)
                    {
                        throw new InconsistentStateException("The ETag is another.");
                    }

                    shelf.Records.Remove(key);
                    if (text is not null)
                    {
                        shelf.Put(key, text);
                    }

                    (state.ETag, state.RecordExists) = (shelf.Records.GetValueOrDefault(key).ETag, text is not null);
                }
            });

            static Task Make(Action change)
            {
                change();
                return Task.CompletedTask;
            }
        }
    }
}

public sealed class OutageException() : Exception("The disk is on fire.");
