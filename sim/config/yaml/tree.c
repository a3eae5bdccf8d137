/* Finding, adding and merging nodes. */
#include "config/yaml/tree.h"

static int plain(char letter)
{
    return letter == '-' ? '_' : letter;
}

bool keys_equal(const char *a, const char *b)
{
    while (*a && plain(*a) == plain(*b)) {
        a++;
        b++;
    }
    return *a == *b;
}

const node *tree_first(const node *parent)
{
    return parent ? parent->first : NULL;
}

static node *find_member(const node *map, const char *key)
{
    node *member = map && map->kind == NODE_MAP ? map->first : NULL;
    while (member && !keys_equal(member->key, key)) {
        member = member->next;
    }
    return member;
}

const node *tree_find(const node *map, const char *key)
{
    return find_member(map, key);
}

node *tree_new(load_context *loader, node_kind kind, const char *key, place at)
{
    node *made = loader_allocate(loader, sizeof *made);
    if (made) {
        *made = (node){.kind = kind, .at = at, .key = key, .text = ""};
    }
    return made;
}

void tree_append(node *parent, node *child)
{
    child->next = NULL;
    *(parent->last ? &parent->last->next : &parent->first) = child;
    parent->last = child;
    parent->count++;
}

bool tree_put(load_context *loader, node *map, const node *member)
{
    node *slot = find_member(map, member->key);
    if (!slot) {
        slot = loader_allocate(loader, sizeof *slot);
        if (!slot) {
            return false;
        }
        tree_append(map, slot);
    }
    node *next = slot->next;
    *slot = *member;
    slot->next = next;
    return true;
}

bool tree_put_text(load_context *loader, node *map, const char *key, const char *text, place at)
{
    return text && tree_put(loader, map, &(node){.kind = NODE_SCALAR, .at = at, .key = key, .text = text});
}

void tree_remove(node *map, const char *key)
{
    node *member = map->first;
    map->first = map->last = NULL;
    map->count = 0;
    while (member) {
        node *next = member->next;
        if (!keys_equal(member->key, key)) {
            tree_append(map, member);
        }
        member = next;
    }
}

node *tree_merge(load_context *loader, const node *base, const node *over)
{
    node *merged = tree_new(loader, NODE_MAP, over->key, over->at);
    if (!merged) {
        return NULL;
    }
    FOR_EACH_CHILD (member, base) {
        if (!tree_put(loader, merged, member)) {
            return NULL;
        }
    }
    FOR_EACH_CHILD (member, over) {
        const node *below = tree_find(base, member->key);
        bool both_maps = below && below->kind == NODE_MAP && member->kind == NODE_MAP;
        const node *result = both_maps ? tree_merge(loader, below, member) : member;
        if (!result || !tree_put(loader, merged, result)) {
            return NULL;
        }
    }
    return merged;
}

node *tree_pick(load_context *loader, const node *map, const char *const *keys)
{
    node *picked = tree_new(loader, NODE_MAP, map->key, map->at);
    for (; picked && *keys; keys++) {
        const node *member = tree_find(map, *keys);
        if (member && !tree_put(loader, picked, member)) {
            return NULL;
        }
    }
    return picked;
}
