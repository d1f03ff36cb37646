ALTER TABLE `invoices` ADD `amount_paid` text DEFAULT '0.00000' NOT NULL;--> statement-breakpoint
ALTER TABLE `invoices` ADD `payment_status` text DEFAULT 'unpaid' NOT NULL;--> statement-breakpoint
ALTER TABLE `stores` ADD `closed_at` integer;