/* From a tree to YAML text. libyaml does the quoting. */
#include "config/yaml/tree.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <yaml.h>

enum {
    LINE_WIDTH = 116,
    MOST_KEYS_ON_A_LINE = 3
};

static bool write_text(yaml_emitter_t *emitter, const char *text)
{
    bool reads_as_null = !*text || strcmp(text, "~") == 0 || strcmp(text, "null") == 0;
    yaml_event_t event;
    return yaml_scalar_event_initialize(&event, NULL, NULL, (const yaml_char_t *)text, -1, !reads_as_null, true,
                                        YAML_ANY_SCALAR_STYLE) &&
           yaml_emitter_emit(emitter, &event);
}

static bool fits_a_line(const node *map)
{
    FOR_EACH_CHILD (member, map) {
        if (member->kind != NODE_SCALAR) {
            return false;
        }
    }
    return map->key && map->count <= MOST_KEYS_ON_A_LINE;
}

static bool write_node(yaml_emitter_t *emitter, const node *value)
{
    if (value->kind != NODE_LIST && value->kind != NODE_MAP) {
        return write_text(emitter, value->text);
    }
    bool is_map = value->kind == NODE_MAP;
    yaml_mapping_style_t style = fits_a_line(value) ? YAML_FLOW_MAPPING_STYLE : YAML_BLOCK_MAPPING_STYLE;
    yaml_event_t event;
    bool written =
        (is_map ? yaml_mapping_start_event_initialize(&event, NULL, NULL, true, style)
                : yaml_sequence_start_event_initialize(&event, NULL, NULL, true, YAML_FLOW_SEQUENCE_STYLE)) &&
        yaml_emitter_emit(emitter, &event);
    FOR_EACH_CHILD (child, value) {
        written = written && (!is_map || write_text(emitter, child->key)) && write_node(emitter, child);
    }
    return written &&
           (is_map ? yaml_mapping_end_event_initialize(&event) : yaml_sequence_end_event_initialize(&event)) &&
           yaml_emitter_emit(emitter, &event);
}

static bool write_document(FILE *stream, const node *top)
{
    yaml_emitter_t emitter;
    if (!yaml_emitter_initialize(&emitter)) {
        return false;
    }
    yaml_emitter_set_output_file(&emitter, stream);
    yaml_emitter_set_unicode(&emitter, true);
    yaml_emitter_set_width(&emitter, LINE_WIDTH);
    yaml_event_t event;
    bool written = yaml_stream_start_event_initialize(&event, YAML_UTF8_ENCODING) &&
                   yaml_emitter_emit(&emitter, &event) &&
                   yaml_document_start_event_initialize(&event, NULL, NULL, NULL, true) &&
                   yaml_emitter_emit(&emitter, &event) && write_node(&emitter, top) &&
                   yaml_document_end_event_initialize(&event, true) && yaml_emitter_emit(&emitter, &event);
    yaml_emitter_delete(&emitter);
    return written;
}

char *tree_to_yaml(const node *top)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (!stream) {
        return NULL;
    }
    bool written = write_document(stream, top);
    if (fclose(stream) != 0 || !written) {
        free(text);
        return NULL;
    }
    return text;
}
