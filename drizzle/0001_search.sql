-- Its rowid is a product's id. src/catalog/search.ts makes the terms, so the tokenizer only splits.
CREATE VIRTUAL TABLE `product_search` USING fts5(
	terms,
	content = '',
	contentless_delete = 1,
	detail = none,
	tokenize = 'ascii'
);
