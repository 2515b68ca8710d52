package dev.modelorm.benchmark.plain;

import dev.modelorm.benchmark.data.AlbumView;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An album with its artist's name, as a bean. */
public final class PlainAlbum implements AlbumView {
    private Integer albumId;
    private String title;
    private String artistName;
    private final List<PlainTrack> tracks = new ArrayList<>();

    public PlainAlbum() {}

    public PlainAlbum(Integer albumId, String title, String artistName) {
        this.albumId = albumId;
        this.title = title;
        this.artistName = artistName;
    }

    /** Hands each track to its album, and returns the albums. */
    public static List<PlainAlbum> assemble(List<PlainAlbum> albums, List<PlainTrack> tracks) {
        Map<Integer, PlainAlbum> byKey = new HashMap<>();
        albums.forEach(album -> byKey.put(album.albumId, album));
        tracks.forEach(track -> byKey.get(track.getAlbumId()).tracks.add(track));
        return albums;
    }

    @Override
    public Integer getAlbumId() {
        return albumId;
    }

    public void setAlbumId(Integer albumId) {
        this.albumId = albumId;
    }

    @Override
    public String getTitle() {
        return title;
    }

    public void setTitle(String title) {
        this.title = title;
    }

    @Override
    public String getArtistName() {
        return artistName;
    }

    public void setArtistName(String artistName) {
        this.artistName = artistName;
    }

    @Override
    public List<PlainTrack> getTracks() {
        return tracks;
    }
}
