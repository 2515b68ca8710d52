package dev.modelorm.benchmark.mybatis;

import dev.modelorm.benchmark.plain.PlainAlbum;
import dev.modelorm.benchmark.plain.PlainTrack;
import dev.modelorm.benchmark.plain.Queries;
import java.util.List;
import org.apache.ibatis.annotations.Insert;
import org.apache.ibatis.annotations.Many;
import org.apache.ibatis.annotations.Options;
import org.apache.ibatis.annotations.Result;
import org.apache.ibatis.annotations.Results;
import org.apache.ibatis.annotations.Select;
import org.apache.ibatis.annotations.Update;

/**
 * The statements that MyBatis runs. Each parameter names its type, or MyBatis 3.6 asks the driver for it, which on
 * PostgreSQL is one more round trip for each statement and for each row of a batch.
 */
public interface CatalogueMapper {

    String RANGE = "between #{first,jdbcType=INTEGER} and #{last,jdbcType=INTEGER}";

    @Select(Queries.TRACKS + " where track_id = #{trackId,jdbcType=INTEGER}")
    @Results(id = "track", value = @Result(property = "trackId", column = "track_id", id = true))
    PlainTrack find(int trackId);

    @Select(Queries.TRACKS + " where track_id " + RANGE + " order by track_id")
    List<PlainTrack> list(int first, int last);

    @Select(Queries.ALBUMS + " where a.album_id " + RANGE + " order by a.album_id")
    List<PlainAlbum> albums(int first, int last);

    @Select(Queries.TRACKS + " where album_id " + RANGE)
    List<PlainTrack> tracksOfAlbums(int first, int last);

    @Select(Queries.JOINED + " where a.album_id = #{albumId,jdbcType=INTEGER}")
    @Result(property = "albumId", column = "album_id", id = true)
    @Result(property = "tracks", many = @Many(resultMap = "track"))
    PlainAlbum album(int albumId);

    @Insert("""
            insert into track (name, album_id, media_type_id, genre_id, composer, milliseconds, bytes, unit_price)
            values (#{name,jdbcType=VARCHAR}, #{albumId,jdbcType=INTEGER}, #{mediaTypeId,jdbcType=INTEGER},
              #{genreId,jdbcType=INTEGER}, #{composer,jdbcType=VARCHAR}, #{milliseconds,jdbcType=INTEGER},
              #{bytes,jdbcType=INTEGER}, #{unitPrice,jdbcType=NUMERIC})""")
    @Options(useGeneratedKeys = true, keyProperty = "trackId", keyColumn = "track_id")
    void insert(PlainTrack track);

    @Update(
            "update track set milliseconds = #{milliseconds,jdbcType=INTEGER} where track_id = #{trackId,jdbcType=INTEGER}")
    void update(PlainTrack track);
}
